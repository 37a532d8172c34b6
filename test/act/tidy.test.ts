import fs from 'node:fs';
import { expect, test } from 'vitest';
import { applyFix } from '../../server/src/core/features/fix';
import { hookline } from '../support/command-line';
import { Scratch } from '../support/scratch';

const [USER, PROJECT, LOCAL] = ['~/.claude/settings.json', '.claude/settings.json', '.claude/settings.local.json'];
const MANAGED = '/managed/managed-settings.json';
const allowing = (...allow) => ({ permissions: { allow } });

const tidy = (scratch, ...flags) => hookline(scratch, 'tidy', ...flags);
const reportOn = async (files) => JSON.parse((await tidy(new Scratch(files), '--format', 'json')).stdout);
const removedFrom = async (permissions, more = {}) =>
  (await reportOn({ [LOCAL]: { permissions, ...more } })).removals.map(({ rule }) => rule);

test.each([
  ['Bash(npm run:*)', 'Bash(npm run lint)'],
  ['Bash(npm run:*)', 'Bash(npm run test:*)'],
  ['Bash(npm run:*)', 'Bash(npm run test -- --grep "a b" 2>&1)'],
  ['Bash(git *)', 'Bash(git:*)'],
  ['Bash(git log *)', 'Bash(git log * --stat)'],
  ['Edit(src/**)', 'Edit(./src/lib/*.ts)'],
  ['Read(*.md)', 'Read(docs/guide.md)'],
  ['Read(//tmp/**)', 'Read(//tmp/build/**)'],
  ['WebFetch(domain:*.a.example)', 'WebFetch(domain:docs.a.example)'],
  ['WebFetch', 'WebFetch(domain:a.example)'],
  ['mcp__notes', 'mcp__notes__add'],
  ['Write(x)', 'Write(x)'],
])('beside the allow rule %s, %s goes', async (wide, narrow) => {
  expect(await removedFrom({ allow: [wide, narrow] })).toEqual([narrow]);
});

test.each([
  ['a substitution, which no wildcard approves', { allow: ['Bash(make *)', 'Bash(make $(cat targets))'] }],
  ['a second command', { allow: ['Bash(make *)', 'Bash(make all && ./deploy)'] }],
  ['commands that would each prompt', { allow: ['Bash(cp *)', 'Bash(cp -r a b && cp -r a c)'] }],
  ['a change to the shell', { allow: ['Bash(LANG=C *)', 'Bash(LANG=C unset MODE)'] }],
  ['find -delete', { allow: ['Bash(find *)', 'Bash(find . -name x -delete)'] }],
  ['a way out of a folder', { allow: ['Bash(bin/*)', 'Bash(bin/../run)'] }],
  ['Monitor, which does not heed a bare Bash', { allow: ['Bash', 'Bash(make *)'] }],
  ['Write, which does not heed a bare Edit', { allow: ['Edit', 'Edit(src/**)'] }],
  ['an exact ask before a wildcard deny', { ask: ['Bash(git push:*)'], deny: ['Bash(git *)'] }],
  ['an exact ask before a deny of its wrapper', { ask: ['Bash(git *)', 'Bash(git push)'], deny: ['Bash(sudo *)'] }],
  ['an exact deny before an exact ask', { deny: ['Bash(wipe *)', 'Bash(wipe all)'], ask: ['Bash(sudo wipe all)'] }],
  ['a deny that matches at any depth', { deny: ['Read(/secrets/**)', 'Read(secrets/**)'] }],
  ['an exception', { deny: ['Read(.env*)', 'Read(!.env.*)', 'Read(.env.local)'] }],
  ['a redirection, which meets no ask rule', { allow: ['Edit(out/a.txt)'], ask: ['Edit(out/**)'] }],
  ['auto mode', { allow: ['Bash(npm run:*)', 'Bash(npm run lint)'] }, { permissions: { defaultMode: 'auto' } }],
])('a rule stays that matters for %s', async (_, permissions, user = {}) => {
  expect((await reportOn({ [USER]: user, [LOCAL]: { permissions } })).removals).toEqual([]);
});

test('a stricter rule takes a weaker one away, and a removal names a rule that stays', async () => {
  const permissions = { allow: ['Bash(wipe a)'], deny: ['Bash(wipe a *)', 'Bash(wipe *)'] };
  const { removals } = await reportOn({ [PROJECT]: { permissions } });
  expect(removals.map(({ file, line, rule, by }) => [file, line, rule, by.rule])).toEqual([
    [PROJECT, 4, 'Bash(wipe a)', 'Bash(wipe *)'],
    [PROJECT, 7, 'Bash(wipe a *)', 'Bash(wipe *)'],
  ]);
  expect(removals[0].reason).toMatch(/the deny rule "Bash\(wipe \*\)" at .*:8 comes first/);
});

test('a rule goes only because of one that applies wherever it does', async () => {
  const { removals } = await reportOn({
    [USER]: allowing('Bash(a *)', 'Bash(b x)', 'Read(/e)'),
    [PROJECT]: allowing('Bash(a x)', 'Bash(b *)', 'Bash(c x)', 'Bash(d x)'),
    [LOCAL]: allowing('Bash(a y)', 'Bash(b y)', 'Bash(c *)', 'Read(/e)'),
    [MANAGED]: allowing('Bash(d *)', 'Bash(d y)'),
  });
  expect(removals.map(({ file, rule }) => `${file} ${rule}`)).toEqual([`${LOCAL} Bash(a y)`, `${LOCAL} Bash(b y)`]);
});

test('a file that is linked into two layers does not lose its rules to itself', async () => {
  const scratch = new Scratch({ [PROJECT]: allowing('Bash(a)') });
  fs.symlinkSync('settings.json', scratch.path(LOCAL));
  await tidy(scratch, '--write');
  expect(JSON.parse(scratch.read(PROJECT))).toEqual(allowing('Bash(a)'));
});

test('only --write changes a file, and it keeps the encoding and the line ends', async () => {
  const bytesOf = (...rules) =>
    Buffer.from(`\uFEFF${JSON.stringify(allowing(...rules), null, '\t').replaceAll('\n', '\r\n')}`, 'utf16le');
  const scratch = new Scratch({ [LOCAL]: bytesOf('Bash(é *)', 'Bash(é a)', 'Bash(é b)') });
  expect((await tidy(scratch)).stdout).toMatch(/^-\t+"Bash\(é b\)"$[^]*2 rules can go/m);
  expect(fs.readFileSync(scratch.path(LOCAL))).toEqual(bytesOf('Bash(é *)', 'Bash(é a)', 'Bash(é b)'));
  expect(await tidy(scratch, '--write')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Removed 2 rules.'),
  });
  expect(fs.readFileSync(scratch.path(LOCAL))).toEqual(bytesOf('Bash(é *)'));
});

test('a read-only file stops all of it', async () => {
  const scratch = new Scratch({ [PROJECT]: allowing('Read', 'Read'), [LOCAL]: allowing('Read') });
  fs.chmodSync(scratch.path(LOCAL), 0o444);
  expect(await tidy(scratch, '--write')).toMatchObject({ status: 2, stderr: expect.stringContaining('read-only') });
  expect(JSON.parse(scratch.read(PROJECT))).toEqual(allowing('Read', 'Read'));
});

test('a run that is killed between two files loses nothing, and the next one says so', async () => {
  const scratch = new Scratch({ [PROJECT]: allowing('Read', 'Read'), [LOCAL]: allowing('Read', 'Edit') });
  const crash = `const fs = require('fs'), rename = fs.renameSync;
    fs.renameSync = (from, to) => to.endsWith('local.json') ? process.kill(process.pid, 'SIGKILL') : rename(from, to);`;
  scratch.write('/crash.cjs', crash);
  const killed = scratch.hookline(['tidy', '--write'], {
    env: { NODE_OPTIONS: `--require ${scratch.path('/crash.cjs')}` },
  });
  expect(killed.signal).toBe('SIGKILL');
  expect([PROJECT, LOCAL].map((name) => JSON.parse(scratch.read(name)))).toEqual([
    allowing('Read'),
    allowing('Read', 'Edit'),
  ]);
  expect((await tidy(scratch, '--write')).stderr).toMatch(
    /interrupted before it changed \.claude\/settings\.local\.json\. Nothing was lost/,
  );
  expect(JSON.parse(scratch.read(LOCAL))).toEqual(allowing('Edit'));
  expect(fs.readdirSync(scratch.path('.claude'))).toEqual(['settings.json', 'settings.local.json']);
});

test('scraps and families are only suggested', async () => {
  const family = ['a', 'b', 'c', 'd', 'e'].map((name) => `Bash(cargo test -p ${name})`);
  const whole = ['Bash(for f in a b; do make $f; done)', 'Bash(docker ps)', 'Bash(find:*)'];
  const report = await reportOn({ [LOCAL]: allowing('Bash(done)', 'Bash(for f in a b)', ...whole, ...family) });
  expect(report.removals).toEqual([]);
  expect(report.suggestions.map(({ rule }) => rule)).toEqual(['Bash(done)', 'Bash(for f in a b)', family[0]]);
});

test('the same rules fade in the editor, and one fix removes all of the kind', () => {
  const scratch = new Scratch({ [PROJECT]: allowing('Bash(a x)', 'Bash(a *)', 'Bash(a y)', 'Bash(a z)') });
  const workspace = scratch.workspace();
  const findings = scratch.check(workspace);
  expect(findings.map(({ severity, faded, text }) => [severity, faded, text])).toEqual(
    ['x', 'y', 'z'].map((name) => ['hint', true, `"Bash(a ${name})"`]),
  );
  const fixed = applyFix(findings[0].fixes[1], workspace).read(scratch.path(PROJECT));
  expect(JSON.parse(fixed.text)).toEqual(allowing('Bash(a *)'));
});

test('a rule that is nested too deeply to read stays, and no check fails on it', () => {
  const deep = `Bash(echo ${'$(a '.repeat(300)}${')'.repeat(300)})`;
  expect(new Scratch({ '.claude/settings.json': { permissions: { allow: ['Bash(echo *)', deep] } } }).brief()).toEqual(
    [],
  );
});
