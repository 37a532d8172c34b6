import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
/** Less than keeping one of an edit's strings with its result would cost. */
const MOST_BYTES_PER_EDIT = 80;
/**
 * Loaded into the server: on a signal it writes down how much data is alive. One collection leaves up to 2 MB of dead
 * objects counted, and compiled code grows for as long as V8 finds something to optimize.
 */
const PROBE = `process.on('SIGUSR2', () => {
  for (let round = 0; round < 4; round++) gc();
  const alive = process.memoryUsage().heapUsed - require('node:v8').getHeapCodeStatistics().code_and_metadata_size;
  require('node:fs').appendFileSync(__dirname + '/heap', alive + '\\n');
});`;

/** Every string is new each time, so that every cache is filled. */
const settings = (edit) => ({
  [`key${edit}`]: true,
  permissions: { allow: [`Bash(task${edit} *)`], deny: [`Read(./secret${edit})`] },
  hooks: { PreToolUse: [{ matcher: `Ed.*|Tool${edit}`, hooks: [{ type: 'command', command: `./guard${edit}.sh` }] }] },
});

test.skipIf(process.platform === 'win32')(
  "10,000 edits leave the server's memory flat",
  { timeout: 300_000 },
  async () => {
    const scratch = new Scratch({ '/probe.cjs': PROBE, '/heap': '' });
    scratch.environment.NODE_OPTIONS = `--expose-gc --require ${JSON.stringify(scratch.path('/probe.cjs'))}`;
    const client = await LspClient.start(scratch);
    const readings = () => scratch.read('/heap').split('\n').filter(Boolean).map(Number);
    for (let edit = 1; edit <= 10_000; edit++) {
      await client.open(SETTINGS, settings(edit));
      const found = await client.diagnostics(SETTINGS);
      expect(found[0].message).toContain(`"key${edit}"`);
      if (edit % 1000 > 0) continue;
      client.process.kill('SIGUSR2');
      await expect.poll(readings, { timeout: 10_000 }).toHaveLength(edit / 1000);
    }
    // A leak lifts every later reading, while what is in flight by chance lifts only one.
    const [early, late] = [readings().slice(1, 4), readings().slice(-3)].map((three) => Math.min(...three));
    expect((late - early) / 6000, String(readings())).toBeLessThan(MOST_BYTES_PER_EDIT);
  },
);
