// The first release reported `guard-exits-1` on the handler, so that is where stored configurations aim.
import { expect, test } from 'vitest';
import { DIR, hooksFor, SETTINGS, withScript } from '../scripts/hook-support';

const rule = 'guard-exits-1';
const GUARD = 'case "$input" in *sudo*) echo "Blocked" >&2; exit 1;; esac';
const FOUND = `warning ${rule}: exit 1`;
const silence = (group) => ({ rule, file: SETTINGS, pointer: `/hooks/PreToolUse/${group}/hooks/0/command` });
const override = (file, severity) => ({ files: [file], rules: { [rule]: severity } });
const findings = (config, { files, ...setup } = {}) =>
  withScript('sh', GUARD, { ...setup, files: { 'hookline.json': config, ...files } }).brief();

test.each([
  [{}, [FOUND]],
  [{ silence: [silence(0)] }, []],
  [{ silence: [{ rule, file: SETTINGS }] }, []],
  [{ ignore: [SETTINGS] }, []],
  [{ overrides: [override(SETTINGS, 'off')] }, []],
  [{ overrides: [override(SETTINGS, 'hint')] }, [`hint ${rule}: exit 1`]],
  [{ overrides: [override(SETTINGS, 'off'), override('**/*.sh', 'error')] }, [`error ${rule}: exit 1`]],
  [{ silence: [silence(1)] }, [FOUND, 'info unused-silence: "rule"']],
])("what %j says of a handler holds for its script's finding", (config, expected) => {
  expect(findings(config)).toEqual(expected);
});

test('a script with two handlers is silenced at both', () => {
  const setup = { also: ['PreToolUse Write'] };
  expect(findings({ silence: [silence(0)] }, setup)).toEqual([FOUND]);
  expect(findings({ silence: [silence(0), silence(1)] }, setup)).toEqual([]);
});

test('a handler in frontmatter is silenced by the hookline.json that is nearest to it', () => {
  const { hooks } = hooksFor(['PreToolUse Bash'], `${DIR}/hook.sh`);
  const skill = { [SETTINGS]: {}, '.claude/skills/a/SKILL.md': `---\nhooks: ${JSON.stringify(hooks)}\n---\n` };
  const config = { '.claude/skills/hookline.json': { silence: [{ ...silence(0), file: 'a/SKILL.md' }] } };
  expect(findings({}, { files: skill })).toEqual([FOUND]);
  expect(findings({}, { files: { ...skill, ...config } })).toEqual([]);
});
