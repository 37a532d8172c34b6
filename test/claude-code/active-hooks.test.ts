import { expect, test } from 'vitest';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const MANAGED = '/managed/managed-settings.json';
const HANDLER = { type: 'command', command: 'make' };
const hooks = (matcher = 'Bash') => ({ hooks: { PreToolUse: [{ matcher, hooks: [HANDLER] }] } });

test.each([
  [{ hooks: [{ command: 'make', type: 'command', note: 1 }], matcher: 'Bash' }, 1],
  [{ matcher: '*', hooks: [HANDLER] }, 2],
  [{ matcher: 'Bash', hooks: [{ ...HANDLER, timeout: 9 }] }, 2],
])('a managed handler and its copy in the group %j make %i runs', (group, runs) => {
  const scratch = new Scratch({ [MANAGED]: hooks(), [SETTINGS]: { hooks: { PreToolUse: [group] } } });
  expect(scratch.resolve().hooks.filter(({ active }) => active)).toHaveLength(runs);
});

test('a handler under an anchored name runs once beside a wider expression', () => {
  const scratch = new Scratch({ [SETTINGS]: hooks('Ba.*'), [`~/${SETTINGS}`]: hooks('^Bash$') });
  expect(scratch.resolve().hooks.map(({ active }) => active)).toEqual([false, true]);
});

test.each([
  [{}, 'ignored'],
  [{ '/managed/managed-settings.d/a.json': { language: 'm' } }, 'loaded'],
])('a managed file with nothing but a bad guard, beside %j, is %s', (more, status) => {
  const scratch = new Scratch({ [MANAGED]: { hooks: { PreToolUse: [HANDLER] } }, ...more });
  const { layers, notes } = scratch.resolve();
  expect(layers.find(({ name }) => name === 'managed').status).toBe(status);
  expect(notes.join().includes('refuses to start')).toBe(status === 'ignored');
});

test.each([
  [`~/${SETTINGS}`, '1', false],
  [`~/${SETTINGS}`, '0', true],
  [SETTINGS, '1', true],
])('with CLAUDE_CODE_SIMPLE in %s at %s, hooks run: %s', (file, value, active) => {
  const scratch = new Scratch({ [file]: { env: { CLAUDE_CODE_SIMPLE: value }, ...hooks() } });
  expect(scratch.resolve().hooks).toMatchObject([{ active }]);
});

test('no hook is active while Claude Code refuses to start', () => {
  const scratch = new Scratch({ [MANAGED]: '{', [SETTINGS]: hooks() });
  expect(scratch.resolve().hooks).toMatchObject([{ active: false, reason: 'Claude Code refuses to start' }]);
});

test.each([
  ['CLAUDE_CODE_SIMPLE', []],
  ['CLAUDE_CODE_SAFE_MODE', ['managed']],
])('a managed %s leaves the hooks of %j, whatever a project sets', (name, layers) => {
  const scratch = new Scratch({
    [MANAGED]: { env: { [name]: '1' }, ...hooks() },
    [SETTINGS]: { env: { [name]: '0' }, ...hooks('Edit') },
  });
  expect(scratch.resolve().hooks.flatMap(({ active, layer }) => (active ? layer : []))).toEqual(layers);
});
