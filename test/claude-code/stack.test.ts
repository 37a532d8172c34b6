import { describe, expect, test } from 'vitest';
import { hoverAtCursor } from '../support/at-cursor';
import { CURSOR, Scratch } from '../support/scratch';

const [SETTINGS, LOCAL, USER] = ['.claude/settings.json', '.claude/settings.local.json', '~/.claude/settings.json'];
const MANAGED = '/managed/managed-settings.json';
const hooksOf = (command, matcher = 'Bash') => ({
  hooks: { PreToolUse: [{ matcher, hooks: [{ type: 'command', command }] }] },
});
const active = ({ hooks }) =>
  hooks.filter((hook) => hook.active).map(({ layer, handler }) => `${layer} ${handler.command}`);

describe('hover', () => {
  const hoverText = (files) => hoverAtCursor(new Scratch(files));

  test.each([
    [
      { [SETTINGS]: { [`lang${CURSOR}uage`]: 'english' }, [LOCAL]: { model: 'a', env: {}, language: 'danish' } },
      /highest layer[^]*overridden by settings.local.json:4: "danish"/,
    ],
    [
      { [SETTINGS]: { language: 'english' }, [LOCAL]: { [`lang${CURSOR}uage`]: 'danish' } },
      /in effect. It overrides .claude\/settings.json:2: "english"/,
    ],
    [
      { [SETTINGS]: { permissions: { [`de${CURSOR}ny`]: ['Read'] } }, [USER]: { permissions: { deny: ['Bash'] } } },
      /joined[^]*merged with ~\/.claude\/settings.json:3/,
    ],
    [
      { [SETTINGS]: { [`mo${CURSOR}del`]: 'opus', cleanupPeriodDays: 'x' } },
      /whole file is ignored because of .claude\/settings.json:3/,
    ],
    [{ [SETTINGS]: { [`allowManaged${CURSOR}HooksOnly`]: true } }, /counts only in managed settings/],
    [
      { [SETTINGS]: hooksOf(`ma${CURSOR}ke`), [LOCAL]: { disableAllHooks: true } },
      /does not run: disableAllHooks is set at settings.local.json:2/,
    ],
    [{ [SETTINGS]: hooksOf('make', `ba${CURSOR}sh`) }, /does not run: its matcher can match nothing/],
    [
      { [SETTINGS]: hooksOf('make', `Ba${CURSOR}sh`), [LOCAL]: { disableAllHooks: true } },
      /does not run: disableAllHooks/,
    ],
    [{ [SETTINGS]: hooksOf('make', `Ed${CURSOR}it.*`) }, /regular expression[^]*Matches\*\* Edit, NotebookEdit\./],
    [
      { [SETTINGS]: hooksOf('make', `Ed${CURSOR}it, Task`) },
      /list of exact names: Edit, Task[^]*Matches\*\* Edit, Agent\./,
    ],
  ])('%j', (files, expected) => expect(hoverText(files)).toMatch(expected));

  test('masks the secret that overrides a value', () => {
    const text = hoverText({
      [SETTINGS]: { env: { [`API_${CURSOR}KEY`]: '' } },
      [LOCAL]: { env: { API_KEY: 'hunter2hunter2' } },
    });
    expect(text).toContain('overridden by settings.local.json:3: "••••••••"');
  });
});

test('origins name the winner and what it overrides', () => {
  const { origins } = new Scratch({
    [USER]: { model: 'a' },
    [SETTINGS]: { model: 'b' },
    [LOCAL]: { env: {}, model: 'c' },
  }).resolve();
  expect(origins['/model']).toMatchObject({
    layer: 'local',
    file: LOCAL,
    line: 3,
    overrides: [
      { layer: 'project', line: 2, value: 'b' },
      { layer: 'user', value: 'a' },
    ],
  });
});

test('a worktree reads its own files and the local one of the main worktree, and names the rest', () => {
  const scratch = new Scratch({
    '.git/worktrees/w/commondir': '../..\n',
    [SETTINGS]: hooksOf('main'),
    [LOCAL]: hooksOf('main-local'),
    '/w/.git': 'gitdir: ../project/.git/worktrees/w\n',
    [`/w/${SETTINGS}`]: hooksOf('own'),
  });
  const resolution = scratch.resolve({ folder: scratch.path('/w') });
  expect(active(resolution)).toEqual(['project own', 'local:repository main-local']);
  expect(resolution.notLoaded).toMatchObject([{ file: SETTINGS }]);
});

describe('installed plugins', () => {
  function installed(files, install = {}) {
    const scratch = new Scratch({
      [USER]: { enabledPlugins: { 'p@m': true, 'gone@m': true } },
      '/cache/hooks/hooks.json': hooksOf('make'),
      ...files,
    });
    scratch.write('~/.claude/plugins/known_marketplaces.json', { m: { source: { source: 'github' } } });
    scratch.write('~/.claude/plugins/installed_plugins.json', {
      plugins: { 'p@m': [{ installPath: scratch.path('/cache'), ...install }] },
    });
    return scratch;
  }

  test('run when they are enabled', () => {
    const resolution = installed({}).resolve();
    expect(active(resolution)).toEqual(['plugin:p@m make']);
    expect(resolution.layers.at(-1)).toMatchObject({ name: 'plugin:gone@m', status: 'missing' });
  });

  test('do not when disabled, or installed for another project', () => {
    expect(active(installed({ [LOCAL]: { enabledPlugins: { 'p@m': false } } }).resolve())).toEqual([]);
    expect(active(installed({}, { projectPath: '/elsewhere' }).resolve())).toEqual([]);
  });

  test('outlast allowManagedHooksOnly only if managed settings enable them', () => {
    expect(active(installed({ [MANAGED]: { allowManagedHooksOnly: true } }).resolve())).toEqual([]);
    expect(
      active(installed({ [MANAGED]: { allowManagedHooksOnly: true, enabledPlugins: { 'p@m': true } } }).resolve()),
    ).toHaveLength(1);
  });

  test('run a hook that settings have too a second time', () => {
    expect(installed({ [SETTINGS]: hooksOf('make') }).brief()).toEqual(['warning repeated-hook: "make"']);
  });
});

test('of two equal handlers the one with the wider matcher runs', () => {
  const scratch = new Scratch({ [SETTINGS]: hooksOf('make', 'Bash|Edit'), [LOCAL]: hooksOf('make') });
  expect(active(scratch.resolve())).toEqual(['project make']);
  expect(scratch.brief()).toEqual(['hint repeated-hook: "make"']);
});

test('check says the same whatever the machine has', () => {
  const scratch = new Scratch({ [SETTINGS]: hooksOf('make'), [USER]: { disableAllHooks: true } });
  expect(scratch.brief()).toEqual(['warning hooks-switched-off: "hooks"']);
  expect(scratch.brief(scratch.workspace('project'))).toEqual([]);
});

test('CLAUDE_CONFIG_DIR moves the user layer', () => {
  const scratch = new Scratch({ '/config/settings.json': { model: 'moved' }, [USER]: { model: 'home' } });
  scratch.environment.CLAUDE_CONFIG_DIR = scratch.path('/config');
  expect(scratch.resolve().effective).toEqual({ model: 'moved' });
});
