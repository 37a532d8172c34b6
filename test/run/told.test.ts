import { expect, test } from 'vitest';
import { hookline } from '../support/command-line';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const context = (event) => `echo '{"hookSpecificOutput":{"hookEventName":"${event}","additionalContext":"MARK"}}'`;

function play(event, command, members, settings = {}) {
  const call = event.endsWith('ToolUse') ? { tool: 'Bash', input: { command: 'ls' } } : {};
  const scratch = new Scratch({
    [SETTINGS]: { ...settings, hooks: { [event]: [{ hooks: [{ type: 'command', command }] }] } },
    'hookline.test.yaml': { version: 1, scenarios: [{ name: 'it', event, ...call, ...members }] },
  });
  return hookline(scratch, 'test');
}

test.each([
  ['PreToolUse', 'echo MARK >&2; exit 2', true],
  ['PreToolUse', 'echo MARK; exit 2', false],
  ['PreToolUse', 'echo MARK', false],
  ['PreToolUse', context('PreToolUse'), true],
  ['PostToolUse', 'echo MARK >&2; exit 2', true],
  ['PostToolUse', 'echo MARK >&2; exit 1', false],
  ['PostToolUse', `echo '{"decision":"block","reason":"MARK"}'`, true],
  ['PostToolUse', `echo '{"additionalContext":"MARK"}'`, false],
  ['PostToolUse', context('PreToolUse'), false],
  ['SessionStart', 'echo MARK', true],
  ['SessionStart', 'echo MARK; exit 1', false],
  ['UserPromptSubmit', 'echo MARK >&2; exit 2', false],
  ['Stop', 'echo MARK >&2; exit 2', true],
  ['Stop', 'echo MARK', false],
])('on %s, whether the model hears `%s` is %s', async (event, command, isHeard) => {
  const { status, stdout } = await play(event, command, { tells: 'MARK' });
  expect(status).toBe(isHeard ? 0 : 1);
  if (!isHeard) expect(stdout).toContain('Expected a hook to tell the model "MARK", and none did.');
});

test.each([
  [{ expect: 'no-hook-blocks' }, 'exit 0', 0],
  [{ expect: 'no-hook-blocks' }, 'exit 1', 1],
  [{ expect: 'no-hook-blocks' }, 'exit 2', 1],
  [{ hook: 'audit' }, ': audit', 0],
  [{ hook: 'audit' }, ': other', 1],
  [{ env: { WHO: 'me' }, tells: ['for', 'me'] }, 'echo "for $WHO" >&2; exit 2', 0],
  [{}, 'exit 0', 2],
  [{ run: false, tells: 'x' }, 'exit 0', 2],
])('%j with `%s` beside a deny rule gives status %i', async (members, command, status) => {
  expect((await play('PreToolUse', command, members, { permissions: { deny: ['Bash(ls)'] } })).status).toBe(status);
});
