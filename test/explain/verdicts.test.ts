// What the recorded calls cannot show: the reasons, the deciding line, and what is only documented or never certain.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const USER = '~/.claude/settings.json';

const explain = (scratch, tool, input) => scratch.explain({ tool, input });
const withRules = (permissions, more = {}) => new Scratch({ [SETTINGS]: { permissions, ...more } });
const bash = (scratch, command) => explain(scratch, 'Bash', { command });

describe('the reason', () => {
  const permissions = { allow: ['Bash(make *)'], deny: ['Bash(git push *)', 'Read(.env)'] };

  test('names the part of a compound command, with the rule and its line', () => {
    expect(bash(withRules(permissions), 'make all && sudo git push -f')).toMatchObject({
      verdict: 'deny',
      reason: 'The deny rule "Bash(git push *)" matches the part "sudo git push -f".',
      rule: { file: SETTINGS, line: 7 },
    });
  });

  test.for([
    ['make all | deploy now', 'ask', 'No rule allows the part "deploy now". "Bash(deploy now *)" would.'],
    ['MODE=a make all', 'ask', 'Allow rules do not look past "MODE=a".'],
    ['make $(pwd)', 'ask', 'cannot check a command with "$(pwd)"'],
    ['make all > log.txt', 'ask', 'redirects output to "log.txt", which no Edit rule allows'],
    ['make all; head src/.env', 'deny', 'matches "src/.env", which "head src/.env" reads'],
    ['ls # look', 'ask', 'in a line with a comment'],
    ['n=1; make all', 'allow', "still prompts as a session's first command"],
    ['git log --unheard-of', 'ask', '"Bash(git log *)" would'],
    ['source env.sh && make all', 'ask', 'spells out the whole line can approve "source"'],
  ])('of %j', ([command, verdict, words]) => {
    expect(bash(withRules(permissions), command)).toMatchObject({ verdict, reason: expect.stringContaining(words) });
  });

  test('points at a Write rule that looks as if it applied', () => {
    const { verdict, reason } = explain(withRules({ allow: ['Write(out/**)'] }), 'Write', { file_path: 'out/a' });
    expect([verdict, reason]).toEqual(['ask', expect.stringContaining('"Write(out/**)" does not count')]);
  });
});

test('an ask rule that spells a command out comes before a wildcard deny rule, and is not reported as hidden', () => {
  const scratch = withRules({ ask: ['Bash(make test)', 'Bash(make lint *)'], deny: ['Bash(make *)'] });
  expect(['make test', 'make lint', 'make test -j'].map((line) => bash(scratch, line).verdict)).toEqual([
    'ask',
    'deny',
    'deny',
  ]);
  expect(scratch.brief()).toEqual(['warning hidden-permission-rule: "Bash(make lint *)"']);
});

test('a removal that could take everything asks even when all of Bash is allowed', () => {
  const scratch = withRules({ allow: ['Bash'] });
  const commands = ['rm -rf "$DIR"/*', 'echo $(rm -rf ~)', 'rm -rf /usr', 'rm -rf "$DIR"/build', 'rm -rf build'];
  expect(commands.map((command) => bash(scratch, command).verdict)).toEqual(['ask', 'ask', 'ask', 'allow', 'allow']);
});

test('a long part is not cut inside a word, which could be a secret', () => {
  const { reason } = bash(withRules({}), `ls; fetch ${'-v '.repeat(14)}--token 0123456789abcdef0123456789`);
  expect(reason).toContain('--token …');
});

test('a link is denied for its target, also for a file that is not there yet', () => {
  const scratch = withRules({ allow: ['Edit(**)'], deny: ['Edit(/locked/**)'] });
  scratch.write('locked/a', '');
  fs.symlinkSync('locked', scratch.path('open'), 'junction');
  expect(explain(scratch, 'Write', { file_path: 'open/new/b' }).verdict).toBe('deny');
});

test('a denied file starts no hook, and a denied command does', () => {
  const hooks = { PreToolUse: [{ hooks: [{ type: 'command', command: 'true' }] }] };
  const scratch = withRules({ deny: ['Read(.env)'] }, { hooks });
  expect(explain(scratch, 'Read', { file_path: '.env' }).skipped).toMatchObject([
    { reason: 'the deny rule "Read(.env)" stops the call before any hook' },
  ]);
  expect(bash(scratch, 'cat .env')).toMatchObject({ verdict: 'deny', hooks: [{ active: true }] });
});

test.for([
  ['bypassPermissions', ['allow', 'allow', 'allow', 'ask', 'ask', 'deny']],
  ['auto', ['unknown', 'allow', 'unknown', 'unknown', 'ask', 'deny']],
  ['dontAsk', ['deny', 'deny', 'deny', 'deny', 'deny', 'deny']],
  ['acceptEdits', ['ask', 'allow', 'ask', 'ask', 'ask', 'deny']],
])('the %s mode', ([defaultMode, verdicts]) => {
  const scratch = new Scratch({ [USER]: { permissions: { defaultMode, ask: ['Bash(ship)'], deny: ['Bash(wipe)'] } } });
  const commands = ['make', 'touch a', 'touch .git/a', 'rmdir .', 'ship', 'wipe'];
  expect(commands.map((command) => bash(scratch, command).verdict)).toEqual(verdicts);
});

test("a project's bypassPermissions has no effect", () => {
  expect(bash(withRules({ defaultMode: 'bypassPermissions' }), 'make').verdict).toBe('ask');
});

test('denyInsteadOfPrompting counts in user settings only', () => {
  const permissions = { denyInsteadOfPrompting: true };
  expect(bash(new Scratch({ [USER]: { permissions } }), 'make').verdict).toBe('deny');
  expect(bash(withRules(permissions), 'make').verdict).toBe('ask');
});

test('the sandbox leaves a prompt in doubt, and a deny rule certain', () => {
  const scratch = withRules({ deny: ['Bash(wipe)'] }, { sandbox: { enabled: true } });
  expect(['make', 'wipe'].map((command) => bash(scratch, command).verdict)).toEqual(['unknown', 'deny']);
});

test.for([
  ['Task', { subagent_type: 'Explore' }, 'deny'],
  ['Agent', { subagent_type: 'Plan' }, 'allow'],
  ['Agent', { subagent_type: 'Plan', model: 'opus' }, 'ask'],
  ['Monitor', { command: 'wipe' }, 'deny'],
  ['Grep', { pattern: 'a', path: 'secrets' }, 'deny'],
  ['Glob', { pattern: '/elsewhere/*' }, 'ask'],
  ['WebFetch', { url: 'https://docs.python.org/3/' }, 'allow'],
  ['WebFetch', { url: 'https://github.com/anthropics-not' }, 'ask'],
  ['WebFetch', { url: 'not a URL' }, 'deny'],
  ['AskUserQuestion', {}, 'ask'],
  ['Skill', { skill: 'from-a-plugin' }, 'unknown'],
  ['Bash', {}, 'unknown'],
  ['Bash', { command: 7 }, 'unknown'],
  ['constructor', {}, 'unknown'],
])('%s with %j is %s', ([tool, input, verdict]) => {
  const deny = ['Agent(Explore)', 'Bash(wipe)', 'Read(secrets/**)'];
  const scratch = withRules({ allow: ['Bash', 'AskUserQuestion'], ask: ['Agent(model:opus)'], deny });
  expect(explain(scratch, tool, input).verdict).toBe(verdict);
});

test.for([
  ['a long list', 'make a && '.repeat(2000)],
  ['many wrappers', `${'nice '.repeat(500)}make`],
  ['an open quote', `make "${'a\\"'.repeat(40_000)}`],
])('%s ends in a prompt', ([, command]) => {
  expect(bash(withRules({ allow: ['Bash(make *)'] }), command).verdict).toBe('ask');
});

test('what would take too long gets a clear error', () => {
  const scratch = withRules({ deny: [`Read(${'**/a/'.repeat(9)}b)`] });
  expect(() => bash(scratch, `make ${'$(make '.repeat(3000)}${')'.repeat(3000)}`)).toThrow('nested too deeply');
  expect(() => explain(scratch, 'Read', { file_path: `${'a/'.repeat(80)}c` })).toThrow('takes too long');
});

test.for([
  ['blockReadsOutsideWorkingDirectories', 'Read'],
  ['blockWritesOutsideWorkingDirectories', 'Write'],
])('a higher layer cannot lift %s', ([key, tool]) => {
  const scratch = new Scratch({
    [SETTINGS]: { permissions: { [key]: true, allow: [tool] } },
    '.claude/settings.local.json': { permissions: { [key]: false } },
  });
  expect(explain(scratch, tool, { file_path: '/srv/notes.txt' }).verdict).toBe('deny');
  expect(scratch.resolve().effective.permissions[key]).toBe(false);
  expect(scratch.check().map(({ rule }) => rule)).not.toContain('overridden-value');
});

test('"if" compares no argument of an MCP tool, even one named "command"', () => {
  const hooks = ['mcp__notes__add', 'mcp__notes__add(ls *)'].map((rule) => ({
    type: 'command',
    command: 'make',
    if: rule,
  }));
  const scratch = withRules({}, { hooks: { PreToolUse: [{ hooks }] } });
  const running = explain(scratch, 'mcp__notes__add', { command: 'ls src' }).hooks;
  expect(running.map(({ handler }) => handler.if)).toEqual(['mcp__notes__add']);
});

test('an allow rule for several commands is not called hidden by an ask rule for one of them', () => {
  const permissions = { ask: ['Bash(git push *)'], allow: ['Bash(git push origin && make deploy)'] };
  expect(new Scratch({ '.claude/settings.json': { permissions } }).brief()).toEqual([]);
});

test('blockFileToolReadsOutsideWorkingDirectories does nothing in a settings file, and gets a warning there', () => {
  const scratch = withRules({ blockFileToolReadsOutsideWorkingDirectories: true, allow: ['Read'] });
  expect(explain(scratch, 'Read', { file_path: '/srv/notes.txt' }).verdict).toBe('allow');
  expect(scratch.check().map(({ rule }) => rule)).toContain('ignored-in-layer');
});
