import { describe, expect, test } from 'vitest';
import { Typist } from './typist';

const SETTINGS = '.claude/settings.json';
const SCRIPT = '#!/bin/sh\nexit 0\n';
const PROJECT = {
  '.claude/hooks/guard.sh': SCRIPT,
  '.claude/hooks/my lint.py': 'pass\n',
  '.claude/hooks/notes.txt': '',
  '.claude/agents/review.md': '---\nname: reviewer\ndescription: Use: always\n---\n',
  '.claude/skills/deploy/SKILL.md': '---\ndescription: Deploys\n---\n',
  '~/.claude/agents/mine.md': '---\nname: "personal"\n---\n',
  '.mcp.json': { mcpServers: { 'my.db': { command: 'db' } } },
  'package.json': { scripts: { build: 'tsc' } },
  'src/keys/a.pem': '',
};
const start = (name = SETTINGS, files = {}, options = {}) =>
  Typist.start(
    name,
    { ...PROJECT, ...files },
    { executable: ['.claude/hooks/guard.sh', 'plugin/hooks/a.sh'], ...options },
  );

const withGroup = (event, group) => ({ hooks: { [event]: [group] } });
const withHandler = (handler) => withGroup('PreToolUse', { hooks: [{ type: 'command', ...handler }] });

test('from an empty file to a working hook and a deny rule, with completion alone', async () => {
  const typist = await (await start()).at('‸');
  expect((await typist.labels())[0]).toBe('hooks');
  for (const label of ['hooks', 'PreToolUse']) {
    await typist.accept(label);
    expect(typist.isSuggesting, label).toBe(true);
  }
  await typist.accept('Edit');
  await typist.type('|');
  await typist.accept('Write');
  await typist.tab();
  await typist.accept('.claude/hooks/guard.sh');

  // A new line at the end, with no comma before it.
  await typist.at(typist.text.replace('‸', '').replace(/\n}$/, '\n  perm‸\n}'));
  for (const label of ['permissions', 'deny', 'Read(path)', './', 'src/', 'keys/']) {
    await typist.accept(label);
    expect(typist.isSuggesting, label).toBe(true);
  }
  await typist.accept('**');

  const handler = { type: 'command', command: '"${CLAUDE_PROJECT_DIR}"/.claude/hooks/guard.sh' };
  const expected = {
    ...withGroup('PreToolUse', { matcher: 'Edit|Write', hooks: [handler] }),
    permissions: { deny: ['Read(./src/keys/**)'] },
  };
  expect(typist.text.replace('‸', '')).toBe(JSON.stringify(expected, null, 2));
  expect(await typist.client.diagnostics(SETTINGS)).toEqual([]);
});

test('every event, and each handler that is offered for it, is inserted in a form that loads', async () => {
  const typist = await start();
  const events = await (await typist.at('{ "hooks": { ‸ } }')).labels();
  expect(events).toHaveLength(35);
  const errors = async () => (await typist.client.diagnostics(SETTINGS)).filter(({ severity }) => severity === 1);
  for (const event of events) {
    await (await typist.at('{ "hooks": { ‸ } }')).accept(event);
    await typist.at(typist.text.replace('‸', '').replace('"command": ""', '"command": "true‸"'));
    expect(await errors(), event).toEqual([]);
  }
  const inList = (event) => typist.at(`{ "hooks": { "${event}": [{ "hooks": [‸] }] } }`);
  expect(await (await inList('SessionStart')).labels()).toEqual(['command handler', 'mcp_tool handler']);
  await (await inList('Stop')).accept('prompt handler');
  expect(typist.value.hooks.Stop[0].hooks).toEqual([{ type: 'prompt', prompt: ' $ARGUMENTS' }]);
  await (await typist.at('{ "hooks": { "Stop": [{ "hooks": [] }\n‸] } }')).accept('group with a command');
  expect(typist.value.hooks.Stop).toEqual([{ hooks: [] }, { hooks: [{ type: 'command', command: '' }] }]);
});

test.each(['‸', 'Pre‸', '"Pre‸"', '"Stop": [], Pre‸'])('the usual event comes first at %s', async (typed) => {
  const typist = await (await start()).at(`{ "hooks": { ${typed} } }`);
  expect((await typist.labels())[0]).toBe('PreToolUse');
});

test.each([
  ['{ ‸ }', 'allowManagedHooksOnly', 'env'],
  ['{ "model": "opus", allow‸ }', 'allowManagedHooksOnly', 'cleanupPeriodDays'],
  ['{ "sandbox": { "network": { "allow‸" } } }', 'allowManagedDomainsOnly', 'allowLocalBinding'],
])('at %s, %s comes late and says where it counts', async (content, key, usable) => {
  const itemsIn = async (name) => (await (await start(name)).at(content)).items();
  const items = await itemsIn(SETTINGS);
  const labels = items.map(({ label }) => label);
  expect(labels.slice(0, labels.indexOf(key))).toContain(usable);
  expect(items[labels.indexOf(key)].detail).toBe('Only in managed settings');
  const managed = await itemsIn('/managed/managed-settings.json');
  expect(managed.find(({ label }) => label === key).detail).toBeUndefined();
});

test("a handler's keys follow its type", async () => {
  const typist = await start();
  const labels = await (await typist.at('{ "hooks": { "Stop": [{ "hooks": [{ "type": "http", ‸ }] }] } }')).labels();
  expect(labels).toContain('url');
  expect(labels).not.toContain('command');
});

test('a matcher offers what its event is matched against', async () => {
  const typist = await start();
  const labels = async (event, matcher) => (await typist.at(withGroup(event, { matcher }))).labels();
  expect(await labels('PreToolUse', 'Bash|‸')).toEqual(expect.arrayContaining(['Edit', 'mcp__my_db__.*']));
  expect(await labels('PreToolUse', 'Bash|‸')).not.toContain('Bash');
  expect(await labels('PreCompact', '‸')).toEqual(['manual', 'auto']);
  expect(await labels('SubagentStop', 'Plan, ‸')).toEqual(['reviewer', 'personal', 'general-purpose', 'Explore']);
  expect(await labels('Elicitation', '‸')).toEqual(['my.db']);
  expect(await labels('UserPromptExpansion', '‸')).toEqual(['deploy']);
  expect(await labels('Stop', '‸')).toEqual([]);
  expect(await labels('PreToolUse', 'Bash(‸')).toEqual([]);
  expect(await (await typist.at(withGroup('PreToolUse', { matcher: '^(Wr‸t|Edit)$' }))).accept('Write')).toContain(
    '"^(Write‸|Edit)$"',
  );
});

describe('accepting inside a string', () => {
  async function expectEach(wrap, cases, typist) {
    for (const [before, label, after] of cases) {
      expect(await (await typist.at(wrap(before))).accept(label)).toBe(JSON.stringify(wrap(after), null, 2));
    }
  }

  test('of a permission rule', async () => {
    const typist = await start();
    const cases = [
      ['Ba‸', 'Bash(command)', 'Bash(‸)'],
      ['Ba‸(ls)', 'Bash', 'Bash‸(ls)'],
      ['Bash(npm r‸)', 'npm run build *', 'Bash(npm run build *‸)'],
      ['‸', 'WebFetch(domain)', 'WebFetch(domain:‸)'],
      ['m‸', 'mcp__my_db__*', 'mcp__my_db__*‸'],
      ['Agent(‸)', 'reviewer', 'Agent(reviewer‸)'],
      ['Skill(‸)', 'deploy', 'Skill(deploy‸)'],
      ['Edit(~/.claude/a‸)', 'agents/', 'Edit(~/.claude/agents/‸)'],
    ];
    await expectEach((rule) => ({ permissions: { allow: [rule] } }), cases, typist);
    expect(await (await typist.at({ permissions: { allow: ['‸'] } })).labels()).not.toContain('Write(path)');
    await expectEach((rule) => withHandler({ if: rule }), [['‸', 'Write(path)', 'Write(‸)']], typist);
  });

  test('of a command', async () => {
    const typist = await start();
    const [root, guard] = ['${CLAUDE_PROJECT_DIR}', '.claude/hooks/guard.sh'];
    const cases = [
      ['./‸', guard, `"${root}"/${guard}‸`],
      ['‸', '.claude/hooks/my lint.py', `python3 "${root}"/.claude/hooks/my\\ lint.py‸`],
      ['uv run "‸"', '.claude/hooks/my lint.py', `uv run "${root}/.claude/hooks/my lint.py‸"`],
      ['cat $CL‸', root, `cat "${root}"/‸`],
      [`echo 'a"' "\${‸}"`, root, `echo 'a"' "${root}/‸"`],
      [
        '"$CLAUDE_PROJECT_DIR"/.claude/hooks/g‸x --fast',
        'guard.sh',
        '"$CLAUDE_PROJECT_DIR"/.claude/hooks/guard.sh‸ --fast',
      ],
      ['ls ~/‸', '.claude/', 'ls ~/.claude/‸'],
    ];
    await expectEach((command) => withHandler({ command }), cases, typist);
    await expectEach((arg) => withHandler({ command: 'sh', args: [arg] }), [['‸', guard, `${root}/${guard}‸`]], typist);
    await expectEach((prompt) => withHandler({ prompt }), [['See $‸', '$ARGUMENTS', 'See $ARGUMENTS‸']], typist);
    for (const command of ["jq '$‸'", 'npx pre‸', '$OTHER/‸']) {
      expect(await (await typist.at(withHandler({ command }))).labels(), command).toEqual([]);
    }
    expect(await (await typist.at(withHandler({ command: '‸' }))).labels()).toEqual([guard, cases[1][1], root]);
  });

  test('of a plugin, whose names and scripts are its own', async () => {
    const files = { 'plugin/hooks/a.sh': SCRIPT, 'plugin/more.json': {}, 'plugin/.mcp.json': { db: {} } };
    const typist = await start('plugin/.claude-plugin/plugin.json', files);
    const script = [['‸', 'hooks/a.sh', '"${CLAUDE_PLUGIN_ROOT}"/hooks/a.sh‸']];
    await expectEach((command) => withHandler({ command }), script, typist);
    const server = [['‸', 'mcp__plugin_kit_db__.*', 'mcp__plugin_kit_db__.*‸']];
    await expectEach((matcher) => ({ name: 'kit', ...withGroup('PreToolUse', { matcher }) }), server, typist);
    await expectEach((hooks) => ({ hooks }), [['./m‸', 'more.json', './more.json‸']], typist);
  });
});

test("a skill's frontmatter is completed in YAML, with quotes where a command needs them", async () => {
  const typist = await start('.claude/skills/deploy/SKILL.md');
  const skill = (hooks) => `---\ndescription: Use: always\nhooks:\n${hooks}\nmodel: opus\n---\nBody\n`;
  await (await typist.at(skill('  PreT‸'))).accept('PreToolUse');
  await typist.accept('Bash');
  await typist.tab();
  const command = String.raw`command: "\"${'${CLAUDE_PROJECT_DIR}'}\"/.claude/hooks/guard.sh`;
  const group = (last) =>
    skill(`  PreToolUse:\n    - matcher: "Bash"\n      hooks:\n        - type: command\n          ${last}`);
  expect(await typist.accept('.claude/hooks/guard.sh')).toBe(group(`${command}‸"`));
  expect(await typist.client.diagnostics(typist.name)).toEqual([]);
  for (const typed of ['command: ‸', 'command: .cl‸']) {
    expect(await (await typist.at(group(typed))).accept('.claude/hooks/guard.sh')).toBe(group(`${command}"‸`));
  }
});

test('without snippets, an event is still inserted whole', async () => {
  const typist = await start(SETTINGS, {}, { capabilities: {} });
  await (await typist.at('{\n  "hooks": {\n    ‸\n  }\n}')).accept('PostToolUse');
  const expected = withGroup('PostToolUse', { matcher: '', hooks: [{ type: 'command', command: '' }] });
  expect(typist.text.replace('‸', '')).toBe(JSON.stringify(expected, null, 2));
});
