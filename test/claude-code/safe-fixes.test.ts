// Mends that would make a command or a permission start to act, or stop a guard.
import { expect, test } from 'vitest';
import { fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const LOCAL = '.claude/settings.local.json';
const group = (command, matcher?) => ({ matcher, hooks: [{ type: 'command', command }] });
const GROUPS = JSON.stringify([group('make deploy')]);

test.each([
  ['empty-hook-list', LOCAL, `{"hooks":{"Stop":${GROUPS},"Stop":[]}}`],
  ['invalid-value', LOCAL, '{"model":"opus","model":null}'],
  ['invalid-value', LOCAL, '{"agent":"deployer","cleanupPeriodDays":"30"}'],
  ['invalid-value', LOCAL, '{"disableAutoMode":"disable","disableAutoMode":false}'],
  ['misspelt-key', LOCAL, '{"Agent":"deployer"}'],
  ['misspelt-key', LOCAL, '{"SkipWebFetchPreflight":true}'],
  ['malformed-permission-rule', 'managed-settings.json', '{"permissions":{"deny":[""],"allow":["Bash"]}}'],
  [
    'invalid-hooks-path',
    '.claude-plugin/plugin.json',
    `{"name":"p","hooks":{"Stop":${GROUPS}},"hooks":"./hooks/hooks.json"}`,
  ],
])('%s has no safe fix in %s: %s', (rule, name, text) => {
  const hooks = { hooks: { Stop: [group('make')] } };
  const scratch = new Scratch({ [SETTINGS]: hooks, 'hooks/hooks.json': hooks, [name]: text });
  const fixes = scratch.check().flatMap((finding) => (finding.rule === rule ? finding.fixes : []));
  expect(fixes.map(({ safe }) => safe)).toEqual([false]);
});

test('of two copies of a hook, the one with the wider matcher is never removed', () => {
  const PreToolUse = [group('make guard', 'Bash'), group('make "guard"', 'Bash|Edit')];
  const scratch = new Scratch({ [SETTINGS]: { hooks: { PreToolUse } } });
  expect(scratch.check()).toMatchObject([{ rule: 'repeated-hook' }]);
  expect(fixedText(scratch, SETTINGS)).toContain('Bash|Edit');
});
