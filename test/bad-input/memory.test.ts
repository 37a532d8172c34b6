import fs from 'node:fs';
import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const EDITS = 300;
/** The caches keep what was used in this many edits. */
const REMEMBERED_EDITS = 200;
/** Enough to pass the limit of 5,000 watched paths within as many. */
const SCRIPTS_PER_EDIT = 26;
/** Compiled code may hold on to the odd value that it was made for. */
const MOST_STRAYS = 20;

/** Every string is new each time, so that every cache is filled, and says which edit it is from. */
function settings(edit) {
  const mark = `edit${edit}mark`;
  const scripts = Array.from({ length: SCRIPTS_PER_EDIT }, (_, at) => `"$CLAUDE_PROJECT_DIR"/${mark}${at}.sh`);
  return {
    [mark]: true,
    permissions: { allow: [`Bash(${mark} *)`], deny: [`Read(./${mark})`] },
    hooks: { PreToolUse: [{ matcher: `Ed.*|${mark}`, hooks: [{ type: 'command', command: scripts.join('; ') }] }] },
  };
}

// The heap's size would take thousands of edits to settle, so this looks at which texts are in it.
test.skipIf(process.platform === 'win32')('the server lets go of old edits', { timeout: 120_000 }, async () => {
  const scratch = new Scratch();
  const heap = scratch.path('/heap');
  const probe = `process.on('SIGUSR2', () =>
    require('node:fs').renameSync(require('node:v8').writeHeapSnapshot(__filename + '.json'), ${JSON.stringify(heap)}));`;
  scratch.write('/probe.cjs', probe);
  scratch.environment.NODE_OPTIONS = `--require ${JSON.stringify(scratch.path('/probe.cjs'))}`;
  const client = await LspClient.start(scratch);
  for (let edit = 1; edit <= EDITS; edit++) {
    await client.open(SETTINGS, settings(edit));
    expect((await client.diagnostics(SETTINGS))[0].message).toContain(`"edit${edit}mark"`);
  }
  client.process.kill('SIGUSR2');
  await expect.poll(() => fs.existsSync(heap), { timeout: 60_000 }).toBe(true);

  const alive = [...new Set(scratch.read('/heap').match(/(?<=edit)\d+(?=mark)/g))].map(Number);
  expect(alive).toContain(EDITS);
  const strays = alive.filter((edit) => edit <= EDITS - REMEMBERED_EDITS);
  expect(strays.length, String(strays)).toBeLessThan(MOST_STRAYS);
});
