import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkFile } from '../../server/src/core/features/check';
import { expectFixesToHold, fixedText } from '../support/fixes';
import { REPOSITORY, Scratch } from '../support/scratch';
import { FILE, hook, OTHER, scratchWith, USER } from './support';

test.each([
  ['an empty file', ''],
  ['only comments', '# none yet\n'],
  ['a leading document marker', `---\n${hook('a')}`],
  ['scalars that Go turns into text', 'a:\n  event: post\n  command: true\n  description: 1\n'],
  ["YAML 1.1's booleans", hook('a', 'silent: yes', 'disabled: "off"')],
  ['null and whole floats', hook('a', 'matcher:', 'depends:', 'timeout: 5.0')],
  ['a hook named hooks', hook('hooks')],
  ['a hook named like a key', hook('command')],
  ['names in another case', hook('Fmt') + hook('b', 'depends: [FMT]', 'inherit: [fmt]')],
  ['names of Object.prototype', hook('__proto__') + hook('constructor', 'depends: [__proto__]')],
  ["a disabled hook's dependencies", hook('a', 'disabled: true', 'depends: [gone, a]')],
  ['anchors and merge keys', 'a: &base\n  event: pre\n  command: run\nb:\n  <<: *base\n  command: other\n'],
  ['Go syntax that JavaScript lacks', hook('a', `matcher: '(?i)^(?P<t>bash)\\z'`)],
  ['tools of servers and plugins', hook('a', 'matcher: mcp__git__.*|Deploy|Todo')],
  ['a leading ** in files', hook('a', 'files: "**/*.go"')],
  ['a slash in one choice', hook('a', 'files: "{src/*.go,*.js}"')],
])('accepts %s', (_, text) => expect(scratchWith(text).brief()).toEqual([]));

test.each([
  [hook('a', 'matcher: *'), 'error invalid-yaml: *', 'matcher: ".*"'],
  ['a:\n  event: pre\n  command: echo done: yes\n', 'error invalid-yaml: echo done: yes', '"echo done: yes"'],
  ['a:\n  event: pre\n  matcher: ^Edit$\n  command: fmt $FILE\n', 'warning aura-tool-without-path: Edit'],
  [hook('a', 'command: again'), 'error duplicate-key: command', 'command: again'],
  [`${hook('a')}---\n${hook('b')}`, 'error aura-invalid-layout: ---', 'run\n\nb:'],
  ['event: pre\ncommand: run\n', 'error aura-invalid-layout: event', 'a:\n  event: pre\n  command: run'],
  ['- event: pre\n', 'error aura-invalid-layout: -'],
  ['a:\n  event: pre\n  run: x\n', 'error aura-unknown-key: run', 'command: x'],
  ['a: echo\n', 'error aura-invalid-value: echo'],
  [hook('a', 'timeout: "5"'), 'error aura-invalid-value: "5"', 'timeout: 5\n'],
  [hook('a', 'timeout: 1.5'), 'error aura-invalid-value: 1.5', 'timeout: 2\n'],
  [hook('a', 'timeout: 2m'), 'error aura-invalid-value: 2m', 'timeout: 120\n'],
  [hook('a', 'silent: "true"'), 'error aura-invalid-value: "true"', 'silent: true'],
  [hook('a', 'files: ["*.js", "*.ts"]'), 'error aura-invalid-value: files', 'files: "{*.js,*.ts}"'],
  [`${hook('a')}b:\n  inherit: a\n`, 'error aura-invalid-value: a', 'inherit:\n    - a'],
  ['a:\n  disabled: true\n', 'error aura-missing-key: a'],
  ['a:\n  event: pre\nb:\n  inherit: [a]\n', 'error aura-missing-key: a'],
  ['b:\n  inherit: [gone]\n', 'error aura-unknown-hook: gone'],
  [hook('a', 'disabled: true') + hook('b', 'depends: [a]'), 'error aura-unusable-dependency: a'],
  [
    `${hook('a')}${hook('b', 'depends: [a]')}c:\n  inherit: [b]\n  event: pre\n`,
    'error aura-unusable-dependency: [b]',
    'depends: []',
  ],
  [hook('a', 'inherit: [a]'), 'error aura-hook-cycle: a'],
  [`a:\n  inherit: [b]\n${hook('b', 'depends: [a]')}`, 'error aura-hook-cycle: [b]', 'depends: []'],
  [hook('a') + hook('A'), 'warning aura-name-collision: a'],
  [hook('a', 'matcher: (?!Read).*'), 'error aura-invalid-matcher: (?!'],
  [hook('a', 'matcher: "*"', 'disabled: true'), 'warning aura-invalid-matcher: *'],
  [hook('a', 'matcher: Patch, Bash'), 'warning aura-unknown-tool: Patch, Bash', 'matcher: Patch|Bash'],
  [hook('a', 'matcher: Bash(git:*)'), 'warning aura-unknown-tool: Bash(git:*)', 'matcher: Bash\n'],
  [hook('a', 'matcher: ^(Edit|MultiEdit)$'), 'warning aura-unknown-tool: MultiEdit', '^(Edit)$'],
  [hook('a', 'files: "*.{js,ts"'), 'error aura-unmatchable-files: *.{js,ts'],
  [hook('a', 'files: src/**/*.{js,ts}'), 'error aura-unmatchable-files: src/**/*.{js,ts}', '"*.{js,ts}"'],
  [hook('a', 'files: "*.js, *.ts"'), 'warning aura-unmatchable-files: *.js, *.ts', '"{*.js,*.ts}"'],
  [hook('a', 'files: \\.go$'), 'warning aura-unmatchable-files: \\.go$', '"*.go"'],
])('%j gives %s', (text, finding, fixed = undefined) => {
  const scratch = scratchWith(text);
  expect(scratch.brief()).toEqual([finding]);
  if (fixed) expect(fixedText(scratch, FILE)).toContain(fixed);
  if (!/matcher: \*/.test(text)) expectFixesToHold(scratch);
});

describe('a name that the project does not define', () => {
  const inProject = (scratch) => checkFile(scratch.path(FILE), scratch.workspace('project'));

  test("is found in the user's files by the editor, and is only doubtful to check", () => {
    const scratch = scratchWith('b:\n  inherit: [shared]\n', { [USER]: hook('shared') });
    expect(scratch.brief()).toEqual([]);
    expect(inProject(scratch)).toMatchObject([{ severity: 'warning', message: expect.stringContaining('~/.aura') }]);
  });

  test("is an error to check when it is a slip for one of the project's", () => {
    const scratch = scratchWith(hook('b', 'depends: [go:fromat, step2]'), {
      [OTHER]: hook('go:format') + hook('step1'),
    });
    expect(inProject(scratch).map(({ severity }) => severity)).toEqual(['error', 'warning']);
  });

  test("is doubtful in the user's own file, since a project may define it", () => {
    expect(new Scratch({ [USER]: hook('a', 'depends: [build]') }).brief()).toEqual([
      'warning aura-unknown-hook: build',
    ]);
  });

  test('is not reported while the file that has it does not parse', () => {
    const scratch = scratchWith(hook('b', 'depends: [fmt]'), { [OTHER]: `x: "\n${hook('fmt')}` });
    expect(scratch.check().map(({ rule }) => rule)).toEqual(['invalid-yaml']);
  });
});

test('a replaced hook is not validated, and the one that replaces it inherits nothing from it', () => {
  const scratch = scratchWith('fmt:\n  disabled: true\n', { [USER]: hook('fmt') });
  expect(scratch.brief()).toEqual(['error aura-missing-key: fmt', 'info aura-name-collision: fmt']);
  expect(scratchWith('a:\n  event: never\n', { [OTHER]: hook('a') }).brief()).toEqual([
    'warning aura-name-collision: a',
  ]);
});

test('files that aura never reads get that one finding, and define nothing', () => {
  const scratch = scratchWith(hook('b', 'depends: [fmt]'), {
    '.aura/config/hooks/c.example.yaml': 'fmt: 1\n',
    '.aura/config/hooks/d.yml': hook('fmt'),
    '.aura/hooks.yaml': hook('e'),
    'elsewhere.yaml': hook('f'),
  });
  fs.symlinkSync(scratch.path('elsewhere.yaml'), scratch.path('.aura/config/hooks/link.yaml'));
  expect(scratch.brief()).toEqual([
    'error aura-unknown-hook: fmt',
    'hint aura-unread-file: fmt: 1',
    'error aura-unread-file: fmt:',
    'warning aura-unread-file: f:',
    'error aura-unread-file: e:',
  ]);
});

test('a chain of thousands of hooks is no problem', () => {
  const links = Array.from({ length: 3000 }, (_, at) => `h${at}: {inherit: [h${at + 1}], depends: [h${at + 1}]}\n`);
  expect(scratchWith(links.join('') + hook('h3000')).brief()).toEqual([]);
});

test('the example project is clean', () => {
  const scratch = new Scratch();
  fs.cpSync(`${REPOSITORY}/examples/aura`, scratch.project, { recursive: true });
  expect(scratch.brief()).toEqual([]);
  expect(scratch.resolve({ host: 'aura' }).hooks.map(({ name }) => name)).toEqual([
    'no-force-push',
    'ts:format',
    'ts:lint',
  ]);
});

test.each([
  ['command: "one\n  two"', 'warning'],
  ["command: 'one\ntwo\nthree'", 'warning'],
  ['depends: [\n  b,\n  c\n  ]', 'warning'],
  ['command: "one\n  matcher: "two"', 'error'],
  ['depends: [b\n  inherit: [c]', 'error'],
])('YAML that only strict parsers refuse is no error: %j', (line, severity) => {
  expect(scratchWith(`a:\n  event: pre\n  ${line}\n`).check()).toMatchObject([{ rule: 'invalid-yaml', severity }]);
});
