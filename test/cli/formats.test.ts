import { Validator } from '@cfworker/json-schema';
import sarifSchema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import { describe, expect, test } from 'vitest';
import { Scratch } from '../support/scratch';
import { projectWith, SETTINGS, WITH_ERROR, WITH_WARNING } from './support';

const report = (scratch, format) => scratch.hookline(['check', '--format', format]).stdout;

test('text shows the place, the message, the line and the fix', () => {
  expect(report(projectWith(WITH_ERROR), 'text').split('\n')).toEqual([
    '.claude/settings.json:4:7 error malformed-permission-rule',
    expect.stringMatching(/^ {2}.*drops this deny rule/),
    '  4 |       "Bash(rm"',
    '    |       ^^^^^^^^^',
    expect.stringMatching(/^ {2}unsafe fix: /),
    '',
    'Can be fixed: 1 with --fix --unsafe-fixes.',
    '1 error in 1 file.',
    '',
  ]);
});

test('json has its members, with paths from the current folder', () => {
  const scratch = projectWith(WITH_ERROR);
  const { stdout } = scratch.hookline(['check', '..', '--format', 'json'], { cwd: scratch.path('.claude') });
  const place = { file: 'settings.json', line: 4, column: 7, endLine: 4, endColumn: 16 };
  const finding = { severity: 'error', rule: 'malformed-permission-rule', message: expect.any(String) };
  const more = { effect: 'entry-ignored', pointer: '/permissions/deny/0' };
  const fixes = [{ title: expect.any(String), safe: false }];
  expect(JSON.parse(stdout)).toEqual({ diagnostics: [{ ...place, ...finding, ...more, fixes }], files: 1, fixed: 0 });
});

describe('sarif', () => {
  const validator = new Validator(structuredClone(sarifSchema), '7');
  const faultsIn = (log) => validator.validate(log).errors.map((fault) => `${fault.instanceLocation} ${fault.error}`);

  test('a log with no findings is valid', () => {
    const log = JSON.parse(report(new Scratch(), 'sarif'));
    expect([faultsIn(log), log.runs[0].results]).toEqual([[], []]);
  });

  test('a log with findings is valid, and names their rules and places', () => {
    const scratch = new Scratch({
      [`caffè #1/${SETTINGS}`]: WITH_ERROR,
      [SETTINGS]: '{ "modle": "a", "model": "b", "model": "c", "[x]{0}": 1 }',
    });
    const log = JSON.parse(report(scratch, 'sarif'));
    expect(faultsIn(log)).toEqual([]);
    const [{ tool, results }] = log.runs;
    expect(new Set(results.map(({ level }) => level))).toEqual(new Set(['error', 'warning', 'note']));
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules[ruleIndex].id).toBe(ruleId);
    expect(results.some(({ relatedLocations }) => relatedLocations)).toBe(true);
    expect(results.some(({ message }) => message.text.includes('\\[x\\]{{0}}'))).toBe(true);
    expect(results.at(-1).locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'caff%C3%A8%20%231/.claude/settings.json' },
      region: { startLine: 4, startColumn: 7, endLine: 4, endColumn: 16 },
    });

    results[0].level = 'fatal';
    expect(faultsIn(log)).not.toEqual([]);
  });
});

describe('github', () => {
  test('each finding is an annotation', () => {
    expect(report(projectWith({ ...WITH_ERROR, ...WITH_WARNING }), 'github').split('\n')).toEqual([
      expect.stringContaining(
        '::error file=.claude/settings.json,line=4,endLine=4,col=7,endColumn=16,title=Hookline (malformed-permission-rule)::A',
      ),
      expect.stringMatching(/^::warning file=.*,line=7,/),
      '1 error and 1 warning in 1 file.',
      '',
    ]);
  });

  test("a file's name and text cannot start a command or add a property", () => {
    const scratch = new Scratch({ [`a,line=9::b\n::error::c/${SETTINGS}`]: { '\n::error::d%0A::error::e': 1 } });
    const [annotation, ...rest] = report(scratch, 'github').split('\n');
    const [, properties, message] = /^::notice (.*?)::(.*)$/.exec(annotation);
    expect(rest).toEqual(['1 note in 1 file.', '']);
    expect(properties.split(',').slice(0, 2)).toEqual([
      'file=a%2Cline=9%3A%3Ab%0A%3A%3Aerror%3A%3Ac/.claude/settings.json',
      'line=2',
    ]);
    expect(message).toContain('d%250A::error::e');
  });
});
