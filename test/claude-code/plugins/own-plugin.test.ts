import { expect, test } from 'vitest';
import { Scratch } from '../../support/scratch';

const PLUGIN = {
  '.claude-plugin/plugin.json': { name: 'guard' },
  'hooks/hooks.json': { hooks: { PreToolUse: [{ matcher: 'Bash', hooks: [{ type: 'command', command: 'exit 2' }] }] } },
};

test('explain says how to include the plugin from inside its folder', () => {
  const explain = (...more) =>
    JSON.parse(new Scratch(PLUGIN).hookline(['explain', '--command', 'ls', '--format', 'json', ...more]).stdout);
  const advice = expect.stringContaining('--plugin-dir');
  expect(explain()).toMatchObject({ hooks: [], notes: expect.arrayContaining([advice]) });
  const { hooks, notes = [] } = explain('--plugin-dir', '.');
  expect(hooks).toMatchObject([{ layer: 'plugin:guard' }]);
  expect(notes).not.toContainEqual(advice);
});

test.each([
  ['', 'allow'],
  ['pluginDirs: [.]\n', 'deny'],
])('a scenario file in its folder runs its hooks only if it names it: %j', (head, verdict) => {
  const scenarios = `${head}scenarios:\n  - { name: ls, tool: Bash, input: { command: ls }, expect: ${verdict} }\n`;
  const { stdout } = new Scratch({ ...PLUGIN, 'hookline.test.yaml': scenarios }).hookline(['test', '--format', 'json']);
  expect(JSON.parse(stdout)).toMatchObject({ passed: 1, failed: 0 });
});
