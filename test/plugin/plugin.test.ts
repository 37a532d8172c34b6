import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import hooksFile from '../../plugin/hooks/hooks.json';
import manifest from '../../plugin/.claude-plugin/plugin.json';
import { projectWith, SETTINGS, WITH_ERROR, WITH_WARNING } from '../cli/support';
import { withScript } from '../scripts/hook-support';
import { HOOKLINE, REPOSITORY, Scratch } from '../support/scratch';

const PLUGIN = path.join(REPOSITORY, 'plugin');
const [{ command }] = hooksFile.hooks.PostToolUse[0].hooks;

/** Runs the hook as Claude Code does, with nothing on the PATH but Node and what the test puts in `~/bin`. */
function afterEditOf(file, scratch, pluginRoot = PLUGIN) {
  const bin = scratch.path('~/bin');
  fs.mkdirSync(bin, { recursive: true });
  fs.symlinkSync(process.execPath, path.join(bin, 'node'));
  return spawnSync('/bin/sh', ['-c', command], {
    cwd: scratch.project,
    env: { ...scratch.environment, PATH: bin, CLAUDE_PLUGIN_ROOT: pluginRoot },
    input: JSON.stringify({ cwd: scratch.project, tool_name: 'Edit', tool_input: { file_path: scratch.path(file) } }),
    encoding: 'utf8',
  });
}

test('the errors go to the agent, by exit status 2', () => {
  const file = `it's a "$folder"/${SETTINGS}`;
  const scratch = new Scratch({ [file]: { ...WITH_ERROR, ...WITH_WARNING } });
  const { status, stdout, stderr } = afterEditOf(file, scratch);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr.trimEnd().split('\n')).toEqual([
    'Hookline found errors in the file that you just edited:',
    expect.stringContaining(`${scratch.path(file)}:4:7 malformed-permission-rule: `),
  ]);
});

test("a warning in a hook's script goes to the agent too", () => {
  const scratch = withScript('py', 'print(data.get("toolName"), file=sys.stderr)');
  expect(afterEditOf(scratch.script, scratch)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('hook.py:5:17 unknown-input-field'),
  });
});

test("an error in another agent's TOML goes to the agent too", () => {
  const file = '.codex/config.toml';
  expect(afterEditOf(file, new Scratch({ [file]: 'model = \n' }))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('config.toml:1:'),
  });
});

test('many errors are cut short', () => {
  const deny = Array.from({ length: 25 }, (_, at) => `Bash(rm ${at}`);
  const lines = afterEditOf(SETTINGS, projectWith({ permissions: { deny } }))
    .stderr.trimEnd()
    .split('\n');
  expect([lines.length, lines.at(-1)]).toEqual([22, '"hookline check" lists 5 more.']);
});

test.each([
  ['a file with only a warning', SETTINGS, { [SETTINGS]: WITH_WARNING }],
  ['a sound file beside a broken hookline.json', SETTINGS, { [SETTINGS]: {}, 'hookline.json': '{' }],
  [
    'an error that hookline.json switches off',
    SETTINGS,
    { [SETTINGS]: '{', 'hookline.json': { rules: { 'invalid-json': 'off' } } },
  ],
  ["another program's JSON", 'package.json', { 'package.json': '{', [SETTINGS]: WITH_ERROR }],
  ['source code', 'main.ts', { 'main.ts': '{' }],
  ['a file that is gone', SETTINGS, {}],
])('it is quiet about %s', (_, file, files) => {
  expect(afterEditOf(file, new Scratch(files))).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

describe("as a marketplace's copy", () => {
  function afterBadEdit(files) {
    const scratch = new Scratch({ [SETTINGS]: WITH_ERROR, ...files }, Object.keys(files));
    fs.cpSync(PLUGIN, scratch.path('~/plugin cache/1'), { recursive: true });
    return afterEditOf(SETTINGS, scratch, scratch.path('~/plugin cache/1'));
  }

  test('it takes hookline from the PATH', () => {
    const { status, stderr } = afterBadEdit({ '~/bin/hookline': `#!/bin/sh\nexec node "${HOOKLINE}" "$@"\n` });
    expect([status, stderr]).toEqual([2, expect.stringContaining('malformed-permission-rule')]);
  });

  test.each([
    [{}, 'Hookline is not installed'],
    [{ '~/bin/hookline': '#!/bin/sh\necho out of order >&2; exit 2\n' }, 'out of order'],
  ])('when it cannot check, it tells the user and not the agent', (files, reason) => {
    expect(afterBadEdit(files)).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
  });
});

test("the plugin has the package's version, and no finding", () => {
  const scratch = new Scratch();
  fs.cpSync(PLUGIN, scratch.project, { recursive: true });
  expect([manifest.version, scratch.files().length, scratch.brief()]).toEqual([version, 4, []]);
});
