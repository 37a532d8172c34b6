import { expect, test } from 'vitest';
import { FILE, hook, OTHER, scratchWith, USER } from './support';

const names = (hooks) => hooks.map(({ name }) => name);

test('hooks run by name, each after its dependencies as written', () => {
  const text =
    hook('b') + hook('a', 'depends: [z, y]') + hook('y') + hook('z') + 'guard:\n  event: pre\n  command: x\n';
  const { host, hooks } = scratchWith(text).resolve();
  expect(host).toBe('aura');
  expect(names(hooks)).toEqual(['guard', 'z', 'y', 'a', 'b']);
});

test('parents apply left to right; an empty string keeps their value, and false, 0 and [] do not', () => {
  const scratch = scratchWith(
    hook('two', 'timeout: 9', 'files: "*.go"') +
      'kid:\n  inherit: [one, two]\n  matcher: ""\n  silent: no\n  depends: []\n',
    { [USER]: hook('one', 'matcher: Patch', 'timeout: 5', 'silent: true', 'depends: [base]') + hook('base') },
  );
  const { effective, origins } = scratch.resolve();
  expect(effective.hooks.kid).toMatchObject({ matcher: 'Patch', timeout: 9, silent: false, depends: [] });
  expect(origins['/hooks/kid/matcher']).toMatchObject({ layer: 'user:mine.yaml', line: 4 });
  expect(origins['/hooks/kid/timeout']).toMatchObject({ layer: 'project:a.yaml', file: FILE, line: 4 });
});

test("a project's hook replaces the user's whole", () => {
  const { hooks, dropped } = scratchWith(hook('FMT'), { [USER]: hook('fmt', 'timeout: 5') }).resolve();
  expect(hooks.map(({ handler }) => handler)).toEqual([{ command: 'run' }]);
  expect(dropped).toMatchObject([{ layer: 'user:mine.yaml', pointer: '/hooks/fmt', by: { file: FILE } }]);
});

test('one bad file stops every hook', () => {
  const { layers, hooks, effective } = scratchWith(hook('a'), { [OTHER]: hook('b', 'type: command') }).resolve();
  expect(layers.map(({ status }) => status)).toEqual(['missing', 'loaded', 'ignored']);
  expect(hooks[0]).toMatchObject({ active: false, reason: 'aura does not start, because of b.yaml:4.' });
  expect(effective).toEqual({});
});

test("AURA_HOME moves the user's files, which only the machine's reach sees", () => {
  const scratch = scratchWith(hook('a'), { '/moved/config/hooks/x.yaml': hook('moved'), [USER]: hook('usual') });
  scratch.environment.AURA_HOME = scratch.path('/moved');
  expect(names(scratch.resolve().hooks)).toEqual(['a', 'moved']);
  expect(names(scratch.explain({ tool: 'Bash', event: 'post' }, 'project').hooks)).toEqual(['a']);
});

test('explain searches the name, and says why the others do not run', () => {
  const scratch = scratchWith(
    hook('a', 'matcher: Write') + hook('b', 'matcher: ^Write$') + hook('c', 'disabled: true'),
  );
  const { verdict, hooks, skipped } = scratch.explain({ tool: 'MemoryWrite', event: 'PostToolUse' });
  expect([verdict, names(hooks)]).toEqual(['unknown', ['a']]);
  expect(skipped.map(({ reason }) => reason)).toEqual([
    'Its matcher is not found in "MemoryWrite".',
    'It is disabled.',
  ]);
  expect(() => scratch.explain({ tool: 'Bash', event: 'Stop' })).toThrow('Choose pre or post');
});

test.each([
  ['*.go', 'Write', { path: 'src/.main.go' }, true],
  ['*.go', 'Write', { path: 'main.GO' }, false],
  ['*.go', 'Write', undefined, true],
  ['*.go', 'Edit', { file_path: 'main.go' }, false],
  ['*.go', 'Bash', undefined, false],
  ['**/*.{js,t{s,sx}}', 'Patch', { patch: '*** Add File: a.md\n *** Update File: x/b.tsx\n' }, true],
  ['[!a-c]?.+(x)', 'Read', { path: 'd1.+(x)' }, true],
  ['[!a-c]?.+(x)', 'Read', { path: 'b1.+(x)' }, false],
  ['Makefile', 'Read', { path: 'Makefile.am' }, false],
])('files %s on %s %j: %s', (glob, tool, input, runs) => {
  const { hooks } = scratchWith(hook('a', `files: "${glob}"`)).explain({ tool, input, event: 'post' });
  expect(hooks.length).toBe(Number(runs));
});
