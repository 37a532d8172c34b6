import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
/** Loaded into the server: on a signal it writes down how much of its heap is alive. */
const PROBE = `process.on('SIGUSR2', () => {
  gc();
  require('node:fs').appendFileSync(__dirname + '/heap', process.memoryUsage().heapUsed + '\\n');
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
    // By the second reading all code has been compiled.
    const [, early, ...later] = readings();
    expect(Math.max(...later) / early, String(readings())).toBeLessThan(1.1);
  },
);
