import { expect, test } from 'vitest';
import { hookline } from '../support/command-line';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';

test.each([
  [['--command', 'rm -rf "a b"'], 'Bash(rm *)'],
  [['--file', '.env'], 'Read(.env)'],
  [['--file', 'src/a.ts', '--tool', 'Write'], 'Edit(src/**)'],
  [['--file', '.env', '--tool', 'Grep'], 'Read(.env)'],
])('explain %j meets the rule %s', async (args, rule) => {
  const scratch = new Scratch({ [SETTINGS]: { permissions: { deny: ['Bash(rm *)', 'Read(.env)', 'Edit(src/**)'] } } });
  const { stdout } = await hookline(scratch, 'explain', ...args, '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'deny', rule: { rule } });
});

test.each([[['--command', 'ls']], [[]]])('explain %j advises no option for a host that takes none', async (args) => {
  const scratch = new Scratch({
    'base.json': {},
    'hookline.json': { version: 1, stacks: { dev: { layers: [{ name: 'base', file: 'base.json' }] } } },
  });
  const { stderr } = await hookline(scratch, 'explain', '--stack', 'dev', ...args);
  expect(stderr).toContain('cannot explain a call for agentapi-proxy');
});

test.each([
  [['--command', 'ls', '--file', 'a'], 'not both'],
  [['--command', 'ls', '--tool', 'Read'], 'Read takes no command'],
  [['--file', 'a', '--event', 'Stop'], 'Stop takes no file'],
])('explain %j is refused', async (args, why) => {
  expect(await hookline(new Scratch(), 'explain', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(why),
  });
});
