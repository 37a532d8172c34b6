import { expect, test } from 'vitest';
import { Scratch } from '../../support/scratch';

const PLUGIN = {
  '.claude-plugin/plugin.json': { name: 'guard' },
  'hooks/hooks.json': { hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [{ type: 'command', command: 'exit 2' }] }] } },
  'hookline.test.yaml': 'scenarios:\n  - { name: blocked, tool: Bash, input: { command: ls }, expect: deny }\n',
};

test("explain lists a plugin's hooks from inside its folder", () => {
  const { stdout } = new Scratch(PLUGIN).hookline(['explain', '--command', 'ls', '--format', 'json']);
  expect(JSON.parse(stdout).hooks).toMatchObject([{ layer: 'plugin:guard' }]);
});

test('a scenario in its folder runs them', () => {
  const { stdout } = new Scratch(PLUGIN).hookline(['test', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({ passed: 1, failed: 0 });
});
