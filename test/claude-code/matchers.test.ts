import { expect, test } from 'vitest';
import { expectFixesToHold, fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const HANDLER = { type: 'command', command: 'make' };
const project = (matcher, event = 'PreToolUse', handler = HANDLER) =>
  new Scratch({ [SETTINGS]: { hooks: { [event]: [{ matcher, hooks: [handler] }] } } });
const fixedGroup = (scratch, event = 'PreToolUse') => JSON.parse(fixedText(scratch, SETTINGS)).hooks[event][0];

test.each([
  ...[
    '',
    '*',
    '.*',
    '.',
    ' Bash ',
    'Edit, Write',
    'Write||Edit',
    'Task',
    '^(Write|Edit)$',
    'Notebook.*',
    '[Bb]ash',
    '^(?!Read)',
  ],
  ...[
    'Bash(.*)',
    'Task(Create|Update)',
    'Edit|MultiEdit',
    'mcp__memory__*',
    'mcp__.*__write.*',
    'mcp__a-b__c',
    '.*write.*',
  ],
  ...['Bash|mcp__memory__.*', '^(?!.*Read).*$', '(?i:bash)', 'mcp__plugin_a_b__(get|list)_.+'],
])('%j is sound', (matcher) => expect(project(matcher).brief()).toEqual([]));

test.each([
  ['bash', 'error matcher-wrong-case: bash', 'Bash'],
  ['Edit|write', 'error matcher-wrong-case: write', 'Edit|Write'],
  ['^(edit|Write)$', 'error matcher-wrong-case: edit', '^(Edit|Write)$'],
  ['Edit|Wirte', 'warning matcher-misspelt-name: Wirte', 'Edit|Write'],
  ['Edit Write', 'error matcher-matches-nothing: Edit Write', 'Edit|Write'],
  ['Edit | mcp__a__.*', 'error matcher-matches-nothing: Edit | mcp__a__.*', 'Edit|mcp__a__.*'],
  ['/Bash/', 'error matcher-matches-nothing: /Bash/', 'Bash'],
  ['tool == "Bash"', 'error matcher-matches-nothing: tool == \\"Bash\\"', 'Bash'],
  ['!Read', 'error matcher-matches-nothing: !Read', '!Read'],
  ['mcp__*__write*', 'warning matcher-matches-nothing: mcp__*__write*', 'mcp__.*__write.*'],
  ['Edit.*|', 'warning matcher-matches-everything: Edit.*|', 'Edit.*'],
  ['[Edit|Write]', 'warning matcher-matches-everything: [Edit|Write]', 'Edit|Write'],
  ['*Edit', 'error matcher-invalid-regex: *Edit', '.*Edit'],
  ['(?i)bash', 'error matcher-invalid-regex: (?i)bash', 'Bash'],
  ['**', 'error matcher-invalid-regex: **', '*'],
  ['Edit|mcp__notes', 'error matcher-bare-mcp-server: mcp__notes', '^Edit$|mcp__notes__.*'],
  ['mcp__notes__', 'error matcher-bare-mcp-server: mcp__notes__', 'mcp__notes__.*'],
  ['Edit|Bash(git *)', 'warning matcher-rule-syntax: Bash(git *)', 'Edit|Bash(git *)'],
  ['MultiEdit', 'warning matcher-unknown-name: MultiEdit', 'Edit'],
  ['all', 'warning matcher-unknown-name: all', '*'],
  ['Bash|bash', 'info matcher-unknown-name: bash', 'Bash|bash'],
  ['Edit|apply_patch', 'info matcher-unknown-name: apply_patch', 'Edit|apply_patch'],
])('%j is %s', (matcher, finding, mended) => {
  const scratch = project(matcher);
  expect(scratch.brief()).toEqual([finding]);
  expect(fixedGroup(scratch).matcher).toBe(mended);
  expectFixesToHold(scratch);
});

test.each([
  ['Bash(git:*)', 'matcher-rule-syntax', 'Bash', ['Bash(git:*)']],
  ['Edit(*.ts)|Write(*.ts)', 'matcher-rule-syntax', 'Edit|Write', ['Edit(*.ts)', 'Write(*.ts)']],
  ['Write:*.ts', 'matcher-rule-syntax', 'Write', ['Write(*.ts)']],
  ['\\.py$', 'matcher-file-pattern', 'Edit|Write', ['Edit(*.py)', 'Write(*.py)']],
  ['src/**', 'matcher-file-pattern', 'Edit|Write', ['Edit(src/**)', 'Write(src/**)']],
])('%j moves into "if"', (written, rule, matcher, conditions) => {
  const scratch = project(written);
  expect(scratch.check()).toMatchObject([{ rule, severity: 'error', effect: 'never-runs' }]);
  expect(fixedGroup(scratch)).toEqual({
    matcher,
    hooks: conditions.map((condition) => ({ ...HANDLER, if: condition })),
  });
});

test.each([
  ['SessionStart', 'startup, resume', []],
  ['SessionStart', 'Startup', ['error matcher-wrong-case: Startup']],
  ['SessionStart', 'startup|reboot', ['warning matcher-impossible-value: reboot']],
  ['PreCompact', 'Bash.*', ['error matcher-impossible-value: Bash.*']],
  ['StopFailure', 'rate_limit, overloaded', ['error matcher-impossible-value: rate_limit, overloaded']],
  ['Notification', 'Bash', ['error matcher-impossible-value: Bash']],
  ['Notification', 'something_new', []],
  ['SubagentStop', 'planner|explore', []],
  ['FileChanged', '.envrc|.env', []],
  ['UserPromptSubmit', '.*', []],
  ['UserPromptSubmit', 'deploy(', ['warning matcher-ignored: deploy(']],
])('on %s, %j gives %j', (event, matcher, findings) => expect(project(matcher, event).brief()).toEqual(findings));

test.each([
  ['Bash', 'Bash(git *)', []],
  ['*', 'mcp__notes__add', []],
  ['Skill', 'Skill(*)', []],
  ['Skill', 'Skill(deploy)', ['warning']],
  ['Agent', 'Task(Explore)', ['warning']],
  ['WebFetch', 'WebFetch(domain:example.com)', ['warning']],
  ['Bash', 'Edit(*.ts)', ['error']],
  ['Bash', 'bash(git *)', ['error']],
  ['Bash', 'Bash(git *', ['error']],
  ['Bash', 'Bash(a *) || Bash(b *)', ['error']],
  ['Bash', 'tool_input.command contains "git"', ['error']],
])('under %j, "if": %j gives %j', (matcher, condition, severities) => {
  const findings = project(matcher, 'PreToolUse', { ...HANDLER, if: condition }).check();
  expect(findings.map(({ severity }) => severity)).toEqual(severities);
});

test.each([
  ['Shell', 'PreToolUse', 'warning matcher-unknown-name: Shell', 'Bash'],
  ['Edit|write_file', 'PreToolUse', 'warning matcher-unknown-name: write_file', 'Edit|Write'],
  ['BashTool', 'PreToolUse', 'warning matcher-unknown-name: BashTool', 'Bash'],
  ['Bash|Shell', 'PreToolUse', 'info matcher-unknown-name: Shell', 'Bash|Shell'],
  ['git', 'PreToolUse', 'warning matcher-unknown-name: git', 'git'],
  ['startup', 'PreToolUse', 'warning matcher-unknown-name: startup', 'startup'],
  ['mcp_github_.*', 'PreToolUse', 'warning matcher-misspelt-name: mcp_github_.*', 'mcp__github__.*'],
  ['idle', 'Notification', 'warning matcher-misspelt-name: idle', 'idle_prompt'],
])('%j on %s is borrowed from elsewhere', (matcher, event, finding, mended) => {
  const scratch = project(matcher, event);
  expect(scratch.brief()).toEqual([finding]);
  expect(fixedGroup(scratch, event).matcher).toBe(mended);
});

test('a tool is most likely not the type of a subagent', () => {
  expect(project('Task', 'SubagentStop').brief()).toEqual(['warning matcher-impossible-value: Task']);
});

test('everyday expressions are judged even where the watchdog is slow to start', () => {
  const scratch = project('Edit|Bash(git *)');
  const workspace = scratch.workspace();
  workspace.machine.within = () => undefined;
  expect(scratch.brief(workspace)).toEqual(['warning matcher-rule-syntax: Bash(git *)']);
});

test('a list of tools on an event without tools is one mistake', () => {
  expect(project('Edit|Write', 'SessionStart').brief()).toEqual(['error matcher-impossible-value: Edit|Write']);
});

test.each([
  ['^(edit|write)$', 'PreToolUse', ['error matcher-wrong-case: edit', 'error matcher-wrong-case: write']],
  ['edit.*', 'PreToolUse', ['warning matcher-wrong-case: edit']],
  ['^mcp__notes$', 'PreToolUse', ['error matcher-bare-mcp-server: mcp__notes']],
  ['mcp_notes_add', 'PreToolUse', ['warning matcher-misspelt-name: mcp_notes_add']],
  ['Bash.*git', 'PreToolUse', ['warning matcher-rule-syntax: Bash.*git']],
  ['Task(Explore)', 'PreToolUse', ['error matcher-rule-syntax: Task(Explore)']],
  ['package.json', 'PreToolUse', ['warning matcher-file-pattern: package.json']],
  ['Edt|Write', 'PreToolUse', ['warning matcher-misspelt-name: Edt']],
  ['Ask', 'PreToolUse', ['info matcher-unknown-name: Ask']],
  ['^(startup|reboot)$', 'SessionStart', ['warning matcher-impossible-value: reboot']],
  ['(start|resume).*', 'SessionStart', []],
  ['^Idle_Prompt$', 'Notification', ['error matcher-wrong-case: Idle_Prompt']],
  ['elicitation_.*', 'Notification', []],
  ['general_purpose', 'SubagentStop', ['warning matcher-misspelt-name: general_purpose']],
  ['/review', 'UserPromptExpansion', ['warning matcher-misspelt-name: /review']],
  ['*.ts', 'FileChanged', ['error matcher-watches-nothing: *.ts']],
  ['.env, .envrc', 'FileChanged', ['warning matcher-watches-nothing: .env, .envrc']],
  ['src/a.ts', 'FileChanged', ['warning matcher-watches-nothing: src/a.ts']],
  ['src/a.ts|a.ts', 'FileChanged', []],
])('%j on %s gives %j', (matcher, event, findings) => {
  const scratch = project(matcher, event);
  expect(scratch.brief()).toEqual(findings);
  expectFixesToHold(scratch);
});

test.each([{ FileChanged: [{ matcher: 'src', hooks: [] }] }, { SessionStart: [{ hooks: [HANDLER] }] }])(
  'a pattern can sift the files that %j has watched',
  ({ FileChanged = [], ...others }) => {
    const hooks = { ...others, FileChanged: [...FileChanged, { matcher: '\\.ts$', hooks: [HANDLER] }] };
    const rules = new Scratch({ [SETTINGS]: { hooks } }).check().map(({ rule }) => rule);
    expect(rules).not.toContain('matcher-watches-nothing');
  },
);

test.each([
  ['Edit(*.{js,ts})', 'warning'],
  ['Edit(*.js|*.ts)', 'warning'],
  ['Write($CLAUDE_PROJECT_DIR/*.ts)', 'warning'],
  ['Write(../a.ts)', 'warning'],
  ['Bash(git:* --force)', 'warning'],
  ['Bash(git add *|git rm *)', 'warning'],
  ['Shell(git *)', 'warning'],
  ['mcp__notes', 'error'],
  ['mcp__notes__*', 'error'],
  ['mcp__notes__add(title:a)', 'error'],
  ['mcp__notes__add', undefined],
  ['Grep(a|b)', undefined],
  ['Glob(*.{js,ts})', undefined],
  ['Bash(grep -E "(a|b)" *)', undefined],
])('"if": %j is worth: %s', (condition, severity) => {
  const scratch = project('*', 'PreToolUse', { ...HANDLER, if: condition });
  expect(scratch.check()).toMatchObject(severity ? [{ rule: 'if-never-matches', severity }] : []);
  expectFixesToHold(scratch);
});

test.each([
  ['bash', 'make', false],
  ['bash|Edit', 'make', true],
  ['NewTool', 'make', true],
  ['Bash', 'make -C ${CLAUDE_PLUGIN_ROOT}', false],
])('a hook on %j that runs %j is active: %s', (matcher, command, active) => {
  expect(project(matcher, 'PreToolUse', { ...HANDLER, command }).resolve().hooks).toMatchObject([{ active }]);
});

test.each(['Notification', 'Elicitation', 'ElicitationResult', 'StopFailure', 'WorktreeRemove'])(
  'a prompt on %s never runs',
  (event) => {
    const findings = project('', event, { type: 'prompt', prompt: 'Is it done?' }).check();
    expect(findings).toMatchObject([{ rule: 'unsupported-handler-type', severity: 'error' }]);
  },
);

test("another event's value leads to that event", () => {
  expect(project('maintenance', 'SessionStart').check()[0].message).toContain('or move the hook to Setup.');
});

test('no fix drops a choice that works', () => {
  const scratch = project('^(start.*|reboot)$', 'SessionStart');
  expect(scratch.brief()).toEqual(['warning matcher-impossible-value: reboot']);
  expect(fixedText(scratch, SETTINGS)).toContain('start.*');
});
