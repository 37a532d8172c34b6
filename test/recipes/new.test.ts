import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HOSTS } from '../../server/src/core/hosts';
import { hookline } from '../support/command-line';
import { Scratch } from '../support/scratch';
import { add, LANGUAGES, runScript, scratchForScripts } from './support';

const SETTINGS = '.claude/settings.json';
const GUARD = '.claude/hooks/block-commands.sh';
const ODD_FOLDER = 'it\'s "my" $app';
const hosts = HOSTS.filter(({ recipes }) => recipes).map((host) => [host.id, host.recipes]);

const messages = (scratch) => scratch.check().map(({ rule, message }) => `${rule}: ${message}`);
const tree = (scratch) =>
  fs
    .readdirSync(scratch.root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [parentPath, name, fs.readFileSync(`${parentPath}/${name}`, 'latin1')]);

describe.each(hosts)('for %s', (host, book) => {
  test.each(LANGUAGES)('all recipes in %s have no finding, and pass their scenarios', async (language) => {
    const scratch = scratchForScripts();
    // The notification must not reach a real desktop.
    for (const name of ['notify-send', 'osascript']) scratch.write(`/bin/${name}`, '#!/bin/sh\n', true);
    for (const { name } of book.recipes()) {
      // In one project each scenario starts its neighbours' hooks too. One language shows that they get along.
      const folder = language === 'sh' ? ODD_FOLDER : `${ODD_FOLDER}/${name}`;
      scratch.write(`${folder}/README.md`, '');
      const { script } = await add(scratch, name, folder, '--language', language, '--host', host);
      expect(scratch.read(script)).not.toMatch(/__[A-Z_]+__|(#|\/\/) with(out)? /);
    }
    expect(messages(scratch)).toEqual([]);
    expect((await hookline(scratch, 'test')).stdout).toMatch(/\n\d\d passed, 0 failed\n$/);
  });

  test.each(LANGUAGES)('an empty hook in %s has no finding on any event', async (language) => {
    const scratch = new Scratch();
    for (const { name } of book.events())
      await add(scratch, 'empty', '--event', name, '--language', language, '--host', host);
    expect(messages(scratch)).toEqual([]);
  });

  test("a user's hook passes its scenarios", async () => {
    const scratch = new Scratch();
    const { scenarios } = await add(scratch, 'protect-files', '--layer', 'user', '--host', host);
    expect(fs.readdirSync(scratch.project)).toEqual([]);
    expect(messages(scratch)).toEqual([]);
    expect((await hookline(scratch, 'test', scenarios)).stdout).toMatch(/ 0 failed\n$/);
  });
});

test("each recipe's scenarios fail when its script does", async () => {
  for (const { name } of hosts[0][1].recipes()) {
    const scratch = new Scratch();
    scratch.write((await add(scratch, name, '--language', 'sh')).script, '#!/bin/sh\nexit 1\n');
    expect((await hookline(scratch, 'test')).status, name).toBe(1);
  }
});

test('--list names each recipe with its event and languages', async () => {
  const { recipes } = await add(new Scratch(), '--list');
  expect(recipes).toHaveLength(9);
  expect(recipes[0]).toMatchObject({ name: 'block-commands', event: 'PreToolUse', languages: LANGUAGES });
});

test('the edit is minimal, and a second run adds nothing', async () => {
  const before = '\uFEFF{\r\n\t"model": "opus",\r\n\t"hooks": {\r\n\t\t"PreToolUse": []\r\n\t}\r\n}';
  const scratch = new Scratch({ [SETTINGS]: before });
  expect((await add(scratch, 'block-commands')).files).toEqual([
    { file: GUARD, change: 'created' },
    { file: '.claude/hooks/block-commands.hookline.test.yaml', change: 'created' },
    { file: SETTINGS, change: 'changed' },
  ]);
  expect(scratch.read(SETTINGS).replace(/\[\r\n\t\t\t\{[^]*\]/, '[]')).toBe(before);
  fs.appendFileSync(scratch.path(GUARD), '# mine\n');
  const once = tree(scratch);
  for (const layer of ['project', 'local'])
    expect(await add(scratch, 'block-commands', '--layer', layer)).toMatchObject({ files: [], script: GUARD });
  expect(tree(scratch)).toEqual(once);
});

test("somebody else's script is neither overwritten nor wired up", async () => {
  const scratch = new Scratch({ [GUARD]: 'mine' });
  expect((await add(scratch, 'block-commands')).script).toBe('.claude/hooks/block-commands-2.sh');
  expect(scratch.read(GUARD)).toBe('mine');
  expect((await add(scratch, 'block-commands')).files).toEqual([]);
});

test.each([
  ['{"model": "opus",}', /settings.json:1: /],
  ['{\n// mine\n}', /settings.json:2: /],
  ['[]', /must be an object/],
  ['{"hooks": []}', /"hooks" must be an object/],
  ['{"hooks": {"PreToolUse": {}}}', /must be an array/],
  ['{"model": 1}', /ignores this whole file/],
  [Buffer.from('{"model": "\xe9"}', 'latin1'), /not valid text/],
])('%s is left alone', async (text, why) => {
  const scratch = new Scratch({ [SETTINGS]: text });
  const before = tree(scratch);
  expect(await hookline(scratch, 'new', 'block-commands')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(why),
  });
  expect(tree(scratch)).toEqual(before);
});

test('--dry-run shows the diff, and writes nothing', async () => {
  const scratch = new Scratch({ [SETTINGS]: '{\n  "model": "opus"\n}\n' });
  const before = tree(scratch);
  const { stdout } = await hookline(scratch, 'new', 'block-commands', '--dry-run');
  expect(stdout).toMatch(
    /\+\+\+ .*block-commands.sh\n@@.*\n\+#!\/bin\/sh[^]*\n- {2}"model": "opus"\n[^]*Nothing was written/,
  );
  expect(tree(scratch)).toEqual(before);
});

test('a new local file is kept out of git', async () => {
  const scratch = new Scratch({ '.git/HEAD': '', '.gitignore': 'dist\n' });
  expect((await add(scratch, 'notify', '--layer', 'local')).files).toContainEqual({
    file: '.gitignore',
    change: 'changed',
  });
  expect(messages(scratch)).toEqual([]);
});

test('it says what keeps the hook from working', async () => {
  const scratch = new Scratch({ '~/.claude/settings.json': { disableAllHooks: true } });
  scratch.environment.PATH = '/nowhere';
  const { notes, line, script } = await add(scratch, 'test-before-stop');
  expect(notes.join('\n')).toMatch(/your test command on line \d[^]*needs jq[^]*does not run.*disableAllHooks/);
  expect(scratch.read(script).split('\n')[line - 1]).toBe("COMMAND=''");
});

test.each([
  [['block-command'], 'Did you mean block-commands?'],
  [['notify', '--language', 'ruby'], 'There is no language "ruby"'],
  [['notify', '--layer', 'managed'], 'Choose project, local or user.'],
  [['empty', '--event', 'Stopp'], 'Did you mean Stop?'],
  [['notify', 'missing'], 'There is no folder'],
  [[], 'Name a recipe'],
])('new %j is refused', async (args, why) => {
  expect(await hookline(new Scratch(), 'new', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(why),
  });
});

test.each([
  [
    'format-after-edit',
    { 'package.json': { devDependencies: { prettier: '3' } } },
    'npx --no-install prettier --write --ignore-unknown',
  ],
  ['format-after-edit', { 'go.mod': '' }, 'gofmt -w'],
  ['lint-after-edit', { 'pyproject.toml': '[tool.ruff]', 'uv.lock': '' }, 'uv run ruff check'],
  ['test-before-stop', { 'package.json': { scripts: { test: 'vitest' } }, 'pnpm-lock.yaml': '' }, 'pnpm test'],
  ['test-before-stop', { 'package.json': { scripts: { test: 'echo "Error: no test specified"' } } }, ''],
])('%s in a project with %j runs "%s"', async (recipe, files, command) => {
  const scratch = new Scratch(files);
  expect(scratch.read((await add(scratch, recipe)).script)).toContain(`\nCOMMAND='${command}'\n`);
  expect((await hookline(scratch, 'test')).status).toBe(0);
});

describe.each(LANGUAGES)('in %s', (language) => {
  test("the formatter gets a file's name whole, and only the files that it is for", async () => {
    const scratch = scratchForScripts({ 'go.mod': '' });
    const { script } = await add(scratch, 'format-after-edit', '--language', language);
    const odd = 'a "b" $(c) it\'s.go';
    for (const name of [odd, 'notes.txt']) {
      const input = { tool_input: { file_path: scratch.path(name) } };
      expect(runScript(scratch, script, input, { HOOK_FORMAT_COMMAND: 'touch' })).toMatchObject({
        status: 0,
        stdout: '',
      });
    }
    expect(fs.readdirSync(scratch.project).sort()).toEqual(['.claude', odd, 'go.mod']);
  });

  test.runIf(process.platform === 'linux')('the notification has the message as it is', async () => {
    const scratch = scratchForScripts();
    scratch.write('/bin/notify-send', '#!/bin/sh\nprintf "%s|" "$@" >shown\n', true);
    const { script } = await add(scratch, 'notify', '--language', language);
    runScript(scratch, script, { message: '-a "b" $(c)' });
    expect(scratch.read('shown')).toBe('--|Claude Code|-a "b" $(c)|');
  });

  test('a call whose whole input is a patch is logged', async () => {
    const scratch = scratchForScripts();
    const { script } = await add(scratch, 'log-tool-calls', '--language', language, '--host', 'copilot');
    runScript(scratch, script, { session_id: 's', tool_name: 'Edit', tool_input: '*** Update File: path.ts' });
    expect(JSON.parse(scratch.read('.github/hooks/logs/tool-calls.jsonl'))).toMatchObject({
      tool: 'Edit',
      target: null,
    });
  });

  test('a call is logged where git does not see it', async () => {
    const scratch = scratchForScripts();
    const { script } = await add(scratch, 'log-tool-calls', '--language', language);
    runScript(scratch, script, { session_id: 's', tool_name: 'Bash', tool_input: { command: 'echo "a\nb"' } });
    expect(JSON.parse(scratch.read('.claude/hooks/logs/tool-calls.jsonl'))).toMatchObject({
      tool: 'Bash',
      target: 'echo "a\nb"',
    });
    expect(scratch.read('.claude/hooks/logs/.gitignore')).toBe('*\n');
    expect(runScript(scratch, script, 'not JSON').status).toBe(0);
  });
});
