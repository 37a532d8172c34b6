import { describe, expect, test } from 'vitest';
import { expectFixesToHold, fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const MANIFEST = '.claude-plugin/plugin.json';
const HANDLER = { type: 'command', command: 'make' };
const OTHER = { type: 'command', command: 'make test' };
const GROUP = { matcher: 'Bash', hooks: [HANDLER] };
const DENY = { permissions: { deny: ['Read(.env)', 'Bash(rm *)'] } };

/** What is written under an event, the rule that reports it, and what the fix makes of it. */
const MISSHAPEN = [
  [[{ matcher: 'Bash', ...HANDLER }], 'handler-without-group', [GROUP]],
  [['make'], 'handler-without-group', [{ hooks: [HANDLER] }]],
  [[{ hooks: [GROUP] }], 'group-in-group', [GROUP]],
  [[{ matcher: 'Edit', hooks: [OTHER, GROUP] }], 'group-in-group', [{ matcher: 'Edit', hooks: [OTHER] }, GROUP]],
  [GROUP, 'hook-list-expected', [GROUP]],
  ['make', 'hook-list-expected', [{ hooks: [HANDLER] }]],
  [{ Bash: 'make' }, 'hook-list-expected', [GROUP]],
  [[{ matcher: 'Bash', hooks: HANDLER }], 'hook-list-expected', [GROUP]],
  [[[GROUP]], 'invalid-group', [GROUP]],
  [[{ matcher: 'Bash', handlers: [HANDLER] }], 'invalid-group', [GROUP]],
  [[{ ...GROUP, matcher: { tools: ['Bash'] } }], 'matcher-not-string', [GROUP]],
  [[{ ...GROUP, hooks: ['make'] }], 'invalid-handler', [GROUP]],
  [[{ ...GROUP, hooks: [{ command: 'make' }] }], 'invalid-handler', [GROUP]],
  [[{ ...GROUP, hooks: [{ ...HANDLER, type: 'shell' }] }], 'invalid-handler', [GROUP]],
  [[{ ...GROUP, hooks: [{ type: 'command', cmd: 'make' }] }], 'invalid-handler', [GROUP]],
  [
    [{ ...GROUP, hooks: [{ ...HANDLER, timeout: '2m' }] }],
    'invalid-handler',
    [{ ...GROUP, hooks: [{ ...HANDLER, timeout: 120 }] }],
  ],
];

describe.each(MISSHAPEN)('%j', (written, rule, mended) => {
  test.each([
    ['PreToolUse', 'file-ignored', 'ignores this whole file, including 2 deny rules'],
    ['PostToolUse', 'entry-ignored', 'Claude Code ignores'],
  ])('under %s is %s, and is mended', (event, effect, words) => {
    const scratch = new Scratch({ [SETTINGS]: { ...DENY, hooks: { [event]: written } } });
    expect(scratch.check()).toMatchObject([
      { rule, effect, severity: 'error', message: expect.stringContaining(words) },
    ]);
    expect(JSON.parse(fixedText(scratch, SETTINGS))).toEqual({ ...DENY, hooks: { [event]: mended } });
    expect(fixedText(scratch, SETTINGS, { safeOnly: true })).toBe(scratch.read(SETTINGS));
    expectFixesToHold(scratch);
  });

  test("in a skill's frontmatter", async () => {
    const { parse, stringify } = await import('yaml');
    const skill = '.claude/skills/build/SKILL.md';
    const hooks = stringify({ hooks: { PostToolUse: written } }, { aliasDuplicateObjects: false });
    const scratch = new Scratch({ [skill]: `---\ndescription: Use when: it [breaks\n${hooks}model: x\n---\nText\n` });
    expect(scratch.check().map((finding) => finding.rule)).toEqual([rule]);
    expect(parse(/^hooks:[^]*^model: x/m.exec(fixedText(scratch, skill))[0]).hooks).toEqual({ PostToolUse: mended });
  });
});

test.each([
  [{ hooks: { Stop: [{ hooks: [OTHER] }], hooks: { PreToolUse: [GROUP] } } }, 'hooks-in-hooks', 'file-ignored'],
  [{ hooks: { Stop: [{ hooks: [OTHER] }] }, PreToolUse: [GROUP] }, 'event-outside-hooks', 'file-ignored'],
  [{ hooks: { Stop: [{ hooks: [OTHER] }] }, _hooks: { PreToolUse: [GROUP] } }, 'event-outside-hooks', 'file-ignored'],
  [{ hooks: { Stop: [{ hooks: [OTHER] }], pre_tool_use: [GROUP] } }, 'unknown-event', 'entry-ignored'],
  [{ hooks: { Stop: [{ hooks: [OTHER] }], BeforeTool: [GROUP] } }, 'unknown-event', 'entry-ignored'],
  [
    {
      hooks: [
        { event: 'Stop', ...OTHER },
        { event: 'PreToolUse', ...GROUP },
      ],
    },
    'hooks-not-object',
    'file-ignored',
  ],
])('%j is %s', (settings, rule, effect) => {
  const scratch = new Scratch({ [SETTINGS]: settings });
  expect(scratch.check()).toMatchObject([{ rule, effect }]);
  expect(JSON.parse(fixedText(scratch, SETTINGS))).toEqual({
    hooks: { Stop: [{ hooks: [OTHER] }], PreToolUse: [GROUP] },
  });
});

test('a misspelt event joins the real one instead of replacing it', () => {
  const scratch = new Scratch({ [SETTINGS]: { hooks: { Stop: [{ hooks: [OTHER] }], stop: [{ hooks: [HANDLER] }] } } });
  expect(JSON.parse(fixedText(scratch, SETTINGS)).hooks).toEqual({ Stop: [{ hooks: [OTHER] }, { hooks: [HANDLER] }] });
});

test('a fix keeps tabs and line ends', () => {
  const text = (event) => JSON.stringify({ hooks: { Stop: [event] } }, null, '\t').replaceAll('\n', '\r\n');
  expect(fixedText(new Scratch({ [SETTINGS]: text(HANDLER) }), SETTINGS)).toBe(text({ hooks: [HANDLER] }));
});

test('a file of which nothing is left counts as ignored', () => {
  expect(new Scratch({ [SETTINGS]: { hooks: { Stop: 'make' } } }).check()).toMatchObject([{ effect: 'file-ignored' }]);
});

test('a managed file loses its hooks for a bad guard, and keeps the rest', () => {
  const scratch = new Scratch({
    '/managed/managed-settings.json': { language: 'm', hooks: { PreToolUse: [HANDLER], Stop: [{ hooks: [OTHER] }] } },
  });
  expect(scratch.check()).toMatchObject([{ rule: 'handler-without-group', effect: 'entry-ignored' }]);
  expect(scratch.resolve()).toMatchObject({ effective: { language: 'm' }, hooks: [{ active: false }] });
});

test('known.events lets a newer event through', () => {
  const files = {
    [SETTINGS]: { hooks: { PreCommit: [GROUP] } },
    'hookline.json': { known: { events: ['PreCommit'] } },
  };
  expect(new Scratch(files).brief()).toEqual([]);
});

describe('which files are ours', () => {
  const BROKEN = { hooks: { Stop: [HANDLER] } };

  test.each(['.vscode/settings.json', '.cursor/hooks.json', 'src/hooks.json'])('%s is not', (name) =>
    expect(new Scratch({ [name]: BROKEN }).files()).toEqual([]),
  );

  test("another agent's extension is not, and a plugin with no manifest is", () => {
    expect(new Scratch({ 'hooks/hooks.json': BROKEN, 'gemini-extension.json': {} }).files()).toEqual([]);
    expect(new Scratch({ 'hooks/hooks.json': BROKEN }).brief()).toEqual(['error handler-without-group: "type"']);
  });

  test('a file of any name is, once a manifest names it', () => {
    const files = {
      [MANIFEST]: { name: 'p', hooks: ['./config/extra.json'] },
      'config/extra.json': BROKEN,
      'config/other.json': BROKEN,
    };
    expect(new Scratch(files).brief()).toEqual(['error handler-without-group: "type"']);
  });

  test('hooks that nothing reads move into the settings', () => {
    const scratch = new Scratch({ [SETTINGS]: DENY, '.claude/hooks.json': { hooks: { PostToolUse: [GROUP] } } });
    expect(scratch.check()).toMatchObject([{ rule: 'unread-file', effect: 'file-unread' }]);
    expect(JSON.parse(fixedText(scratch, SETTINGS))).toEqual({ ...DENY, hooks: { PostToolUse: [GROUP] } });
    expect(fixedText(scratch, '.claude/hooks.json')).toBeUndefined();
    expectFixesToHold(scratch);
  });
});

test.each([
  ['extra.json', 'file-ignored', './extra.json'],
  ['${CLAUDE_PLUGIN_ROOT}/extra.json', 'file-ignored', './extra.json'],
  ['../extra.json', 'file-ignored', './extra.json'],
  ['./missing.json', 'entry-ignored', './missing.json'],
])('the hooks path %s is %s', (hooks, effect, mended) => {
  const scratch = new Scratch({ [MANIFEST]: { name: 'p', hooks }, 'extra.json': { hooks: {} } });
  expect(scratch.check()).toMatchObject([{ rule: 'invalid-hooks-path', effect }]);
  expect(JSON.parse(fixedText(scratch, MANIFEST)).hooks).toBe(mended);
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

test('"Hooks" is told how it is spelt', () => {
  const [{ message }] = new Scratch({ [SETTINGS]: { Hooks: { PreToolUse: [GROUP] } } }).check();
  expect(message).toContain('must be spelt "hooks"');
});
