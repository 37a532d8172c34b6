import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Scratch } from '../support/scratch';
import { projectWith, SETTINGS, WITH_ERROR, WITH_WARNING } from './support';

test.each([
  ['no finding', {}, [], 0, 'No problems in 1 file.'],
  ['a warning', WITH_WARNING, [], 0, '1 warning in 1 file.'],
  ['as many warnings as allowed', WITH_WARNING, ['--max-warnings', '1'], 0, '1 warning in 1 file.'],
  ['more warnings than allowed', WITH_WARNING, ['--max-warnings=0'], 1, '1 warning in 1 file.'],
  ['an error', WITH_ERROR, ['--max-warnings', '5'], 1, '1 error in 1 file.'],
])('the exit status with %s', (name, settings, args, status, summary) => {
  const result = projectWith(settings).hookline(['check', ...args]);
  expect([result.status, result.stdout.split('\n').at(-2)]).toEqual([status, summary]);
  expect(result.stderr.includes('--max-warnings 0')).toBe(name.startsWith('more'));
});

test('a severity in hookline.json decides the exit status', () => {
  const scratch = projectWith(WITH_WARNING);
  scratch.write('hookline.json', { rules: { 'misspelt-key': 'error' } });
  expect(scratch.hookline(['check', SETTINGS]).status).toBe(1);
});

test('a glob that starts with "!" does not hide every finding', () => {
  const scratch = projectWith(WITH_ERROR);
  scratch.write('hookline.json', { ignore: ['fixtures', '!fixtures/real'] });
  expect(scratch.hookline(['check']).status).toBe(1);
});

test('a file that no host reads is not passed off as checked', () => {
  expect(new Scratch({ 'settings.json': WITH_ERROR }).hookline(['check', 'settings.json'])).toMatchObject({
    status: 0,
    stdout: 'No settings or hook files found.\n',
    stderr: expect.stringContaining('"settings.json" was not checked'),
  });
});

test("it finds each file once, what git ignores too, and neither node_modules nor the user's own", () => {
  const names = [`a/${SETTINGS}`, `b/${SETTINGS}`, `node_modules/c/${SETTINGS}`, `~/${SETTINGS}`];
  const scratch = new Scratch({ '.gitignore': 'b\n', ...Object.fromEntries(names.map((name) => [name, WITH_ERROR])) });
  const { diagnostics, files } = JSON.parse(scratch.hookline(['check', '.', 'a', '--format', 'json']).stdout);
  expect([files, diagnostics.map(({ file }) => file)]).toEqual([2, names.slice(0, 2)]);
});

describe('--fix', () => {
  const text = (key, rule) => `{\r\n\t"${key}": 30,\r\n\t"permissions": { "deny": ["${rule}"] }\r\n}\r\n`;
  const BROKEN = text('cleanup_period_days', 'Bash(rm');

  test('without it nothing is written, and the summary says what it would do', () => {
    const scratch = projectWith(BROKEN);
    expect(scratch.hookline(['check']).stdout).toContain('1 with --fix and 1 with --fix --unsafe-fixes');
    expect(scratch.read(SETTINGS)).toBe(BROKEN);
  });

  test('it applies the safe fixes, and reports what is left', () => {
    const scratch = projectWith(BROKEN);
    const { status, stdout } = scratch.hookline(['check', '--fix', '--format', 'json']);
    expect(JSON.parse(stdout)).toMatchObject({ fixed: 1, diagnostics: [{ rule: 'malformed-permission-rule' }] });
    expect([status, scratch.read(SETTINGS)]).toEqual([1, text('cleanupPeriodDays', 'Bash(rm')]);
  });

  test.each([
    ['is a repository', { '.claude/.git/HEAD': '' }, ''],
    ['takes the file back in', { '.git/HEAD': '', '.claude/.gitignore': '!*.json\n' }, '!*.json\n'],
  ])('where .claude %s, its own .gitignore gets the line', (name, files, before) => {
    const scratch = new Scratch({ ...files, '.claude/settings.local.json': {} });
    expect(scratch.hookline(['check', '--fix']).stdout).toBe('Applied 1 fix.\nNo problems in 1 file.\n');
    expect(scratch.read('.claude/.gitignore')).toBe(`${before}settings.local.json\n`);
    expect(fs.existsSync(scratch.path('.gitignore'))).toBe(false);
  });

  test.each([
    ['a file that is not valid UTF-8', (file) => fs.writeFileSync(file, Buffer.from('# café\n', 'latin1'))],
    ['a symbolic link', (file) => fs.symlinkSync('../../../linked.txt', file)],
  ])('%s is not moved, and no fix is offered or counted', (_, make) => {
    const scratch = new Scratch({ '.aura/config/hooks/.keep': '', 'linked.txt': '# hooks\n' });
    make(scratch.path('.aura/config/hooks/a.yml'));
    const { stdout } = scratch.hookline(['check', '--fix', '--unsafe-fixes', '--format', 'json']);
    expect(JSON.parse(stdout)).toMatchObject({ fixed: 0, diagnostics: [{ rule: 'aura-unread-file' }] });
    expect(stdout).not.toContain('"fixes"');
  });

  test('with --unsafe-fixes it applies all, through a symlink and keeping the mode', () => {
    const scratch = new Scratch({ 'linked.json': BROKEN, '.claude/.keep': '' });
    fs.chmodSync(scratch.path('linked.json'), 0o600);
    fs.symlinkSync('../linked.json', scratch.path(SETTINGS));
    expect(scratch.hookline(['check', '--fix', '--unsafe-fixes'])).toMatchObject({
      status: 0,
      stdout: 'Applied 2 fixes.\nNo problems in 1 file.\n',
    });
    expect(scratch.read('linked.json')).toBe(text('cleanupPeriodDays', 'Bash(rm)'));
    expect(fs.statSync(scratch.path('linked.json')).mode & 0o777).toBe(0o600);
  });
});
