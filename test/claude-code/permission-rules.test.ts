import { expect, test } from 'vitest';
import { expectFixesToHold, fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const project = (permissions, more = {}) => new Scratch({ [SETTINGS]: { permissions }, ...more });

test.each([
  ['deny', 'bash(rm *)', 'malformed-permission-rule', 'Bash(rm *)'],
  ['allow', 'git status', 'malformed-permission-rule', 'Bash(git status)'],
  ['allow', 'Bash(ls', 'malformed-permission-rule', 'Bash(ls)'],
  ['allow', 'Bash(ls):*', 'malformed-permission-rule', 'Bash(ls:*)'],
  ['allow', 'Read()', 'malformed-permission-rule', 'Read'],
  ['allow', 'Read(src:*)', 'malformed-permission-rule', 'Read(src/**)'],
  ['allow', 'mcp__notes(*)', 'malformed-permission-rule', 'mcp__notes'],
  ['allow', 'WebFetch(https://docs.example.com/a)', 'webfetch-without-domain', 'WebFetch(domain:docs.example.com)'],
  ['allow', 'WebFetch(domain:https://example.com)', 'webfetch-without-domain', 'WebFetch(domain:example.com)'],
  ['allow', 'Edit:*', 'wildcard-tool-in-allow', 'Edit'],
  ['allow', 'mcp__notes*', 'wildcard-tool-in-allow', 'mcp__notes__*'],
  ['deny', 'WebFecth', 'unknown-tool-in-rule', 'WebFetch'],
  ['deny', 'Shell(rm *)', 'unknown-tool-in-rule', 'Bash(rm *)'],
  ['deny', '.env', 'unknown-tool-in-rule', 'Read(.env)'],
  ['deny', 'Git(push *)', 'unknown-tool-in-rule', 'Bash(git push *)'],
  ['deny', 'WriteFile(keys/**)', 'unknown-tool-in-rule', 'Edit(keys/**)'],
  ['deny', 'Read(${HOME}/.ssh/**)', 'literal-in-permission-rule', 'Read(~/.ssh/**)'],
  ['deny', 'Edit($CLAUDE_PROJECT_DIR/.env)', 'literal-in-permission-rule', 'Edit(./.env)'],
  ['deny', 'Read(C:\\Users\\me\\**)', 'literal-in-permission-rule', 'Read(//c/Users/me/**)'],
  ['deny', 'Read(**/*.{pem,key})', 'literal-in-permission-rule', 'Read(**/*.{pem,key})'],
  ['allow', 'Bash(^git .*$)', 'literal-in-permission-rule', 'Bash(git *)'],
  ['deny', 'WebFetch(domain:example.com/admin)', 'literal-in-permission-rule', 'WebFetch(domain:example.com)'],
  ['deny', 'Bash:rm *', 'unknown-tool-in-rule', 'Bash(rm *)'],
  ['deny', 'Bash(npm:* publish)', 'misplaced-prefix-wildcard', 'Bash(npm * publish)'],
  ['deny', 'Bash(git * push:*)', 'misplaced-prefix-wildcard', 'Bash(git * push *)'],
  ['deny', 'Glob(keys/**)', 'path-rule-not-consulted', 'Read(keys/**)'],
  ['deny', 'Grep(.env)', 'path-rule-not-consulted', 'Read(.env)'],
  ['deny', 'Bash(command:rm *)', 'literal-in-permission-rule', 'Bash(rm *)'],
  ['deny', 'Read(file_path:.env)', 'literal-in-permission-rule', 'Read(.env)'],
  ['deny', 'Read("./.env")', 'literal-in-permission-rule', 'Read(./.env)'],
  ['deny', 'Read(.*\\.pem$)', 'literal-in-permission-rule', 'Read(*.pem)'],
  ['deny', 'Bash(rm :*)', 'literal-in-permission-rule', 'Bash(rm *)'],
  ['deny', 'Bash(git (push|reset) *)', 'literal-in-permission-rule', 'Bash(git (push|reset) *)'],
  ['deny', 'mcp__notes__.*', 'unknown-tool-in-rule', 'mcp__notes__*'],
  ['ask', 'Skill(/deploy *)', 'ask-rule-not-consulted', 'Skill(skill:deploy*)'],
  ['ask', 'Agent(Explore)', 'ask-rule-not-consulted', 'Agent(subagent_type:Explore)'],
  ['deny', 'Edit(/Users/me/.ssh/**)', 'single-slash-path', 'Edit(//Users/me/.ssh/**)'],
])('%s %j is %s', (behavior, written, rule, mended) => {
  const scratch = project({ [behavior]: [written] });
  expect(scratch.check().map((finding) => finding.rule)).toEqual([rule]);
  expect(JSON.parse(fixedText(scratch, SETTINGS)).permissions[behavior]).toEqual([mended]);
  expectFixesToHold(scratch);
});

test.each([
  '*',
  'mcp__*',
  'Bash(echo $(date))',
  'Bash(npm run test:* --ci)',
  'Read(/docs/**)',
  'Read(//etc/**)',
  'Task(Explore)',
  'Bash(rm -rf .*)',
  'Bash(rm -rf $HOME)',
  'Read(app/\\[id\\]/**)',
  'Read(routes/$id.tsx)',
  'Read({{name}}/**)',
  'Bash(command:*)',
  'Bash(rm -rf /*:*)',
  'Bash(sudo rm -rf ~/*:*)',
  'Bash(curl * | sh)',
  'Bash("my tool":*)',
  'Write(content:secret)',
  'mcp__db__query(sql:drop*)',
])('deny %j is sound', (rule) => expect(project({ deny: [rule] }).brief()).toEqual([]));

test.each(['Read(../keys/**)', 'Edit(./../a)', 'Read(~/../a)', 'Read(**/../**)'])('%j matches no call', (rule) => {
  const findings = project({ deny: [rule], allow: ['Read(a..b)', 'Bash(cd ../a)'] }).check();
  expect(findings.map((finding) => finding.rule)).toEqual(['parent-folder-in-rule']);
});

test('an ask rule that is not consulted hides no allow rule', () => {
  const findings = project({ ask: ['Skill(deploy)', 'Agent(model:opus)'], allow: ['Skill(deploy)'] }).check();
  expect(findings.map((finding) => finding.rule)).toEqual(['ask-rule-not-consulted']);
});

test('one slash is fine for a folder that the project has', () => {
  expect(project({ deny: ['Read(/etc/app.conf)'] }, { 'etc/app.conf': '' }).brief()).toEqual([]);
});

test.each([
  ['Bash', 'Bash(make test)', true],
  ['Bash(make *)', 'Bash(make)', true],
  ['Read(.env*)', 'Read(.env.example)', true],
  ['Read(.env.*)', 'Read(.envrc)', false],
  ['Bash(make:*)', 'Bash(make test *)', true],
  ['Bash(git * --force)', 'Bash(git push --force)', true],
  ['Bash(make *)', 'Bash(make*)', false],
  ['Bash(make)', 'Bash(make *)', false],
  ['Bash(make *)', 'Bash(makeself)', false],
  ['Bash(make *)', 'Bash', false],
  ['Read(./keys/**)', 'Read(keys/a.pem)', true],
  ['Read(keys/**)', 'Read(keystore)', false],
  ['Read(**/.env*)', 'Read(.env.example)', true],
  ['Read(*.pem)', 'Read(keys/a.pem)', true],
  ['Edit(secrets)', 'Edit(secrets/public/**)', true],
  ['Read(*.pem)', 'Read(keys/**)', false],
  ['Read(/a.pem)', 'Read(a.pem)', false],
  ['Read(src/*.ts)', 'Read(src/**/*.ts)', false],
  ['Read(**)', 'Read(//etc/hosts)', false],
  ['WebFetch(domain:*.example.com)', 'WebFetch(domain:docs.example.com)', true],
  ['WebFetch(domain:*.example.com)', 'WebFetch(domain:example.com)', false],
  ['mcp__notes', 'mcp__notes__add', true],
  ['mcp__notes', 'mcp__notebook__add', false],
  ['mcp__*', 'mcp__notes__*', true],
  ['WebFetch', 'WebFetch(domain:example.com)', true],
])('deny %j hides allow %j: %s', (deny, allow, hides) => {
  const findings = project({ deny: [deny], allow: [allow] }).check();
  expect(findings.map(({ rule }) => rule)).toEqual(hides ? ['hidden-permission-rule'] : []);
});

test("a user's rule that one project hides is only a hint, and not even that for check", () => {
  const scratch = project(
    { ask: ['Bash(make *)'] },
    { '~/.claude/settings.json': { permissions: { allow: ['Bash(make test)'] } } },
  );
  expect(scratch.resolve().permissions).toMatchObject([{ active: true }, { layer: 'user', active: false }]);
  expect(scratch.brief(scratch.workspace('project'))).toEqual([]);
});

test('several prefixes in one rule are split', () => {
  const scratch = project({ allow: ['Bash(git add:*, git commit:*)'] });
  expect(scratch.check().map(({ rule }) => rule)).toEqual(['joined-permission-rules']);
  expect(JSON.parse(fixedText(scratch, SETTINGS)).permissions.allow).toEqual(['Bash(git add:*)', 'Bash(git commit:*)']);
});

test.each([
  ['MultiEdit:*', 'Edit'],
  ['MultiEdit*', 'Edit'],
  ['Bash:git *', 'Bash(git *)'],
  ['LS:*', undefined],
  ['git *', undefined],
])('the allow rule %s is changed to %s', (rule, meant) => {
  const [{ message }] = project({ allow: [rule] }).check();
  expect(/Change it to "(.*)"/.exec(message)?.[1]).toBe(meant);
});
