import { expect, test } from 'vitest';
import { Scratch } from '../support/scratch';
import { faulty, innocent, says } from './commands/support';

const SETTINGS = '.claude/settings.json';
const MANIFEST = '.claude-plugin/plugin.json';
const HANDLER = { type: 'command', command: 'make' };
const hooks = (matcher = 'Bash') => ({ hooks: { PreToolUse: [{ matcher, hooks: [HANDLER] }] } });
const rules = (files) => new Scratch(files).check().map(({ severity, rule }) => `${severity} ${rule}`);

test.each(['setting', 'settings-local', 'local.settings', 'config', 'hooks.local', 'hooks/settings'])(
  '.claude/%s.json is unread, if it holds hooks',
  (name) => {
    expect(rules({ [`.claude/${name}.json`]: hooks() })).toEqual(['warning unread-file']);
    expect(rules({ [`.claude/${name}.json`]: { hooks: { lint: true } } })).toEqual([]);
  },
);

test.each(['hook.json', 'hooks.jsonc', 'my-hooks.json'])('hooks/%s is unread in a plugin with no other', (name) => {
  const files = { [MANIFEST]: { name: 'p' }, [`hooks/${name}`]: hooks() };
  expect(rules(files)).toEqual(['warning unread-file']);
  expect(rules({ ...files, 'hooks/hooks.json': hooks() })).toEqual([]);
});

test.each([{}, { name: '' }, { name: 'My Plugin' }, { name: 'a@b' }, { name: 5 }])(
  'the manifest %j costs the plugin its hooks',
  (manifest) => {
    const scratch = new Scratch({ [MANIFEST]: manifest, 'hooks/hooks.json': hooks() });
    expect(scratch.check()).toMatchObject([{ rule: 'unloadable-file', effect: 'file-ignored' }]);
    expect(scratch.resolve({ pluginDirs: [scratch.project] }).hooks).toMatchObject([{ active: false }]);
  },
);

const MANAGED = '/managed/managed-settings.json';

test.each([
  [{}, SETTINGS, { enabledPlugins: { 'P@inline': false } }, false],
  [{}, SETTINGS, { enabledPlugins: { 'p@market': false } }, true],
  [{}, MANAGED, { enabledPlugins: { 'p@market': false } }, false],
  [{}, MANAGED, { enabledPlugins: { 'p@inline': true } }, false],
  [{}, MANAGED, { enabledPlugins: { p: true } }, true],
  [{}, MANAGED, { disableSideloadFlags: true }, false],
  [{ defaultEnabled: false }, SETTINGS, {}, false],
  [{ defaultEnabled: false }, SETTINGS, { enabledPlugins: { 'p@inline': true } }, true],
  [{ dependencies: ['other'] }, SETTINGS, {}, false],
])('a plugin folder with %j, and %s with %j, loads: %s', (manifest, file, settings, active) => {
  const scratch = new Scratch({ [MANIFEST]: { name: 'p', ...manifest, ...hooks() }, [file]: settings });
  const resolved = scratch.resolve({ pluginDirs: [scratch.project] });
  expect(resolved.hooks).toMatchObject([{ active }]);
  expect(resolved.layers.at(-1).status).toBe(active ? 'loaded' : 'ignored');
});

test.each([
  [{ hooks: [{ command: 'make', type: 'command', note: 1 }], matcher: 'Bash' }, 1],
  [{ matcher: '*', hooks: [HANDLER] }, 2],
  [{ matcher: 'Bash', hooks: [{ ...HANDLER, timeout: 9 }] }, 2],
])('a managed handler and its copy in the group %j make %i runs', (group, runs) => {
  const scratch = new Scratch({ [MANAGED]: hooks(), [SETTINGS]: { hooks: { PreToolUse: [group] } } });
  expect(scratch.resolve().hooks.filter(({ active }) => active)).toHaveLength(runs);
});

test('a handler under an anchored name runs once beside a wider expression', () => {
  const scratch = new Scratch({ [SETTINGS]: hooks('Ba.*'), [`~/${SETTINGS}`]: hooks('^Bash$') });
  expect(scratch.resolve().hooks.map(({ active }) => active)).toEqual([false, true]);
});

test.each([
  [{}, 'ignored'],
  [{ '/managed/managed-settings.d/a.json': { language: 'm' } }, 'loaded'],
])('a managed file with nothing but a bad guard, beside %j, is %s', (more, status) => {
  const scratch = new Scratch({ [MANAGED]: { hooks: { PreToolUse: [HANDLER] } }, ...more });
  const { layers, notes } = scratch.resolve();
  expect(layers.find(({ name }) => name === 'managed').status).toBe(status);
  expect(notes.join().includes('refuses to start')).toBe(status === 'ignored');
});

test.each([
  ['sessionEndHook', 'write "SessionEnd"'],
  ['onStop', 'write "Stop"'],
  ['postEditHook', '"PostToolUse" with the matcher "Edit|Write"'],
  ['pre-commit', '"if": "Bash(git commit *)"'],
])('the event %s gets the advice %s', (event, advice) => {
  const [{ message }] = new Scratch({ [SETTINGS]: { hooks: { [event]: [{ hooks: [HANDLER] }] } } }).check();
  expect(message).toContain(advice);
});

faulty('warning unset-variable', [
  ['cat "$PROJECT_DIR/notes"', '$PROJECT_DIR'],
  ['cat "${workspaceFolder}/notes"', '${workspaceFolder}'],
  ['cat "${PLUGIN_ROOT}/notes"', '${PLUGIN_ROOT}', { place: 'plugin' }],
  ['prettier --write {file}', '{file}'],
  ['black "{file_path}"', '{file_path}'],
]);
innocent([`python3 -c "print(f'{file}')"`, 'xargs -I {file} wc {file}', 'PROJECT_DIR=$(pwd); ls "$PROJECT_DIR"']);
innocent(['cat "${CLAUDE_PLUGIN_ROOT:-$PLUGIN_ROOT}/notes"'], { place: 'plugin' });
says([[`node -e "console.log('ab'.replace(/(a)/,'$1'))"`, 'before the program sees it']]);

faulty('warning unusable-hook-url', [
  [{ type: 'http', url: 'localhost:8080/hook' }, '"localhost:8080/hook"'],
  [{ type: 'http', url: 'http://localhost:8080/?key=$HOOK_KEY' }, '$HOOK_KEY'],
]);
innocent([{ type: 'http', url: 'http://localhost:8080/?$filter=a' }]);

test.each([
  ['Enabled: true', ['warning unread-setting']],
  ['enabeld: true', ['warning unread-setting']],
  ['  enabled: true', ['warning misread-value']],
  ['enable: true', []],
])('%j in the settings of an unknown plugin gives %j', (line, expected) => {
  expect(rules({ '.claude/demo.local.md': `---\n${line}\n---\n` })).toEqual(expected);
});

test.each([
  [`~/${SETTINGS}`, '1', false],
  [`~/${SETTINGS}`, '0', true],
  [SETTINGS, '1', true],
])('with CLAUDE_CODE_SIMPLE in %s at %s, hooks run: %s', (file, value, active) => {
  const scratch = new Scratch({ [file]: { env: { CLAUDE_CODE_SIMPLE: value }, ...hooks() } });
  expect(scratch.resolve().hooks).toMatchObject([{ active }]);
});

test('"Hooks" is told how it is spelt', () => {
  const [{ message }] = new Scratch({ [SETTINGS]: { Hooks: hooks().hooks } }).check();
  expect(message).toContain('must be spelt "hooks"');
});

test('no hook is active while Claude Code refuses to start', () => {
  const scratch = new Scratch({ [MANAGED]: '{', [SETTINGS]: hooks() });
  expect(scratch.resolve().hooks).toMatchObject([{ active: false, reason: 'Claude Code refuses to start' }]);
});

test('"__proto__" does not enter the merge', () => {
  const scratch = new Scratch({ [SETTINGS]: '{"__proto__": {"a": 1}, "env": {"__proto__": "x", "A": "b"}}' });
  expect(JSON.stringify(scratch.resolve().effective)).toBe('{"env":{"A":"b"}}');
});

const LINE = { subagentStatusLine: { type: 'command', command: 'true' } };

test.each([
  [{ 'settings.json': { agent: 'a', language: 'x', ...LINE } }, { agent: 'a', ...LINE }],
  [{ 'settings.json': { agent: 1, ...LINE } }, {}],
  [{ 'settings.json': { agent: 'a' }, [`~/${SETTINGS}`]: { agent: 'b' } }, { agent: 'b' }],
  [{ [MANIFEST]: { name: 'p', settings: { agent: 'm' } } }, { agent: 'm' }],
  [{ [MANIFEST]: { name: 'p', settings: LINE }, 'settings.json': { agent: 'f' } }, { agent: 'f' }],
])('a plugin with %j gives %j', (files, effective) => {
  const scratch = new Scratch({ [MANIFEST]: { name: 'p' }, ...files });
  expect(scratch.resolve({ pluginDirs: [scratch.project] }).effective).toEqual(effective);
});

test.each([
  ['MultiEdit:*', 'Edit'],
  ['MultiEdit*', 'Edit'],
  ['Bash:git *', 'Bash(git *)'],
  ['LS:*', undefined],
  ['git *', undefined],
])('the allow rule %s is changed to %s', (rule, meant) => {
  const [{ message }] = new Scratch({ [SETTINGS]: { permissions: { allow: [rule] } } }).check();
  expect(/Change it to "(.*)"/.exec(message)?.[1]).toBe(meant);
});

test.each([
  ['echo denied >&2; exit 1', ['warning guard-exits-1']],
  ['make notify || exit 1', []],
])('%s on PermissionRequest gives %j', (command, expected) => {
  const PermissionRequest = [{ hooks: [{ type: 'command', command }] }];
  expect(rules({ [SETTINGS]: { hooks: { PermissionRequest } } })).toEqual(expected);
});

test.each([
  ['CLAUDE_CODE_SIMPLE', []],
  ['CLAUDE_CODE_SAFE_MODE', ['managed']],
])('a managed %s leaves the hooks of %j, whatever a project sets', (name, layers) => {
  const scratch = new Scratch({
    [MANAGED]: { env: { [name]: '1' }, ...hooks() },
    [SETTINGS]: { env: { [name]: '0' }, ...hooks('Edit') },
  });
  expect(scratch.resolve().hooks.flatMap(({ active, layer }) => (active ? layer : []))).toEqual(layers);
});

test.each(['commands/agents/lint.md', 'skills/commands/SKILL.md', 'agents/commands/lint.md'])(
  'the hooks of .claude/%s are checked',
  (name) => expect(rules({ [`.claude/${name}`]: '---\nhooks:\n  stop: []\n---\n' })).toEqual(['error unknown-event']),
);

innocent([
  ['bash', '/opt/notify.sh', '-e', "Claude's done"],
  ['bash', '/opt/notify.sh', '-c', "Claude's done"],
]);
says([[['bash', '-e', '-o', 'pipefail', '-c', "echo Claude's done"], 'unterminated single quote']]);
says([[['pwsh', '-Command', 'echo blocked; exit 1'], 'Exit with 2 to block']]);

test('a password that a message cuts short is masked', () => {
  const allow = [`Bash(psql:* ${'a'.repeat(40)} postgres://me:Zq8wLm3xTv9Rk2@db.example.org/x)`];
  const scratch = new Scratch({ '.claude/settings.local.json': { permissions: { allow } } });
  expect(scratch.check()).toMatchObject([
    { message: expect.stringContaining('me:••••••••…') },
    { rule: 'password-in-permission-rule' },
  ]);
});

test('so is the beginning of a token', () => {
  const allow = [`Bash(curl:* ${'a'.repeat(50)} ghp_Zq8wLm3xTv9Rk2Hs7Yb4Nc6Pd1Ue5Af0Gj)`];
  const [{ message }] = new Scratch({ '.claude/settings.local.json': { permissions: { allow } } }).check();
  expect(message).toContain('ghp_••••••••…');
});

test.each([
  ['./dist/hooks.json', 'info'],
  ['./made/hooks.json', 'info'],
  ['./more/hooks.json', 'error'],
])("a plugin's missing %s is an %s, as a build may or may not make it", (path, severity) => {
  expect(rules({ [MANIFEST]: { name: 'p', hooks: path }, '.gitignore': 'made\n' })).toEqual([
    `${severity} invalid-hooks-path`,
  ]);
});

test.each([
  ['enviroment', {}, 'warning misplaced-key'],
  ['mcp_servers', {}, 'warning misplaced-key'],
  ['ANTHROPIC_MODEL', 'opus', 'warning misplaced-key'],
  ['evn', {}, 'warning misspelt-key'],
  ['end', {}, 'info unknown-key'],
])('the key %s', (key, value, finding) => expect(rules({ [SETTINGS]: { [key]: value } })).toEqual([finding]));

test.each([
  ['guard.ps1', 'pwsh', 'if ($bad) {\n  Write-Error "Blocked"\n  exit 1\n}\n', ['warning guard-exits-1']],
  ['guard.rb', 'ruby', 'if bad\n  warn "Blocked"\n  exit(1)\nend\n', ['warning guard-exits-1']],
  ['guard.rb', 'ruby', '# Nothing is ever blocked\nexit 1 unless ready\n', []],
  ['guard.ps1', 'pwsh', 'if ($bad) { exit 2 }\nWrite-Error "Blocked"; exit 1\n', []],
])('%s, which has no reader, is searched for a refusal %#', (name, program, text, expected) => {
  const hooks = [{ type: 'command', command: `${program} "$CLAUDE_PROJECT_DIR"/${name}` }];
  expect(rules({ [SETTINGS]: { hooks: { PreToolUse: [{ hooks }] } }, [name]: text })).toEqual(expected);
});

test("a .claude/hooks.json in a format of its own is not unread if a hook's script names it", () => {
  const hook = { type: 'command', command: 'sh "$CLAUDE_PROJECT_DIR"/dispatch.sh' };
  const files = {
    '.claude/hooks.json': { 'pre-tool': [{ script: 'lint.py' }] },
    [SETTINGS]: { hooks: { Stop: [{ hooks: [hook] }] } },
  };
  const dispatcher = { 'dispatch.sh': 'run-all .claude/hooks.json' };
  expect(rules({ ...files, ...dispatcher })).toEqual([]);
  expect(rules({ ...files, 'dispatch.sh': 'run-all' })).toEqual(['warning unread-file']);
  expect(rules({ ...files, ...dispatcher, '.claude/hooks.json': hooks() })).toEqual(['warning unread-file']);
});
