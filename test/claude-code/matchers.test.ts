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
  ['^(edit|Write)$', 'warning matcher-wrong-case: edit', '^(Edit|Write)$'],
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
