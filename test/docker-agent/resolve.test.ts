import { expect, test } from 'vitest';
import { listStacks } from '../../server/src/core/features/resolve';
import { agent, DROP_IN, FILE, group, guard, judge, RUN, scratchWith, USER } from './support';

const run = (command) => `{type: command, command: ${command}}`;
const commands = (hooks) => hooks.map(({ handler }) => handler.command ?? handler.prompt);

test("hooks come in the order of a session: the agent's, the user's, then drop-ins by name", () => {
  const scratch = scratchWith(agent(`stop: [${run('own')}]\nsession_start: [${run('first')}]`), {
    [USER]: `settings:\n  hooks:\n    stop: ${run('user')}\n`,
    [DROP_IN]: `stop: [${run('ten')}, ${run('own')}]\n`,
    '~/.config/cagent/hooks.d/05.yml': `stop: [${run('five')}]\n`,
  });
  const { host, hooks, origins } = scratch.resolve();
  expect([host, commands(hooks)]).toEqual(['docker-agent', ['first', 'own', 'user', 'five', 'ten', 'own']]);
  expect(hooks.at(-1)).toMatchObject({ active: false, reason: expect.stringContaining('agent.yaml:6') });
  expect(origins['/hooks/root/stop/1']).toMatchObject({ layer: 'user', line: 3 });
  expect(commands(scratch.explain({ event: 'stop' }, 'project').hooks)).toEqual(['own']);
});

test('a bad drop-in costs itself, and a bad agent file everything', () => {
  const files = {
    [DROP_IN]: `stop: [${run('lost')}]\nStop: []\n`,
    [USER]: `settings: {hooks: {stop: [${run('user')}]}}`,
  };
  const active = (text) =>
    commands(
      scratchWith(text, files)
        .resolve()
        .hooks.filter((hook) => hook.active),
    );
  expect(active(agent(`stop: [${RUN}]`))).toEqual(['run', 'user']);
  expect(active(agent(`stop: [${RUN}]`, 6))).toEqual([]);
});

test('each agent file is a stack, and so is each of its agents', () => {
  const team = `${agent(`stop: [${run('lead')}]`)}  helper:\n    hooks:\n      stop: [${run('help')}]\n`;
  const scratch = scratchWith(team, {
    'docker-agent.yaml': agent(`stop: [${run('default')}]`),
    'sub/x.yaml': 'agents: {a: {hooks: {stop: []}}}',
  });
  const stacks = listStacks(scratch.project, scratch.workspace()).filter(({ host }) => host === 'docker-agent');
  expect(stacks.map(({ stack }) => stack)).toEqual(['docker-agent.yaml', FILE, `${FILE}:root`, `${FILE}:helper`]);
  expect(commands(scratch.resolve().hooks)).toEqual(['default']);
  expect(commands(scratch.resolve({ stack: `${FILE}:helper` }).hooks)).toEqual(['help']);
  const outright = scratch.resolve({ host: 'docker-agent', layers: [scratch.path(FILE)] });
  expect(outright.hooks.map(({ name }) => name)).toEqual(['root', 'helper']);
  expect(() =>
    scratch.resolve({ host: 'docker-agent', layers: [scratch.path(FILE), scratch.path('sub/x.yaml')] }),
  ).toThrow('one agent file');
});

test('explain anchors the matcher, runs both model hooks, and says why the others do not run', () => {
  const groups = [
    group('read', run('part')),
    group('(', run('broken')),
    group('.*_file', judge('one')),
    group('"*"', judge('two')),
    `${group('read_file', run('early'))}\n    preempt_yolo: true`,
  ];
  const scratch = scratchWith(agent(`pre_tool_use:\n${groups.join('\n')}`));
  const { verdict, hooks, skipped } = scratch.explain({ tool: 'read_file' });
  expect([verdict, commands(hooks)]).toEqual(['unknown', ['early', 'one', 'two']]);
  expect(skipped.map(({ reason }) => reason)).toEqual([
    'Its matcher does not match the whole of "read_file".',
    'Its matcher is not a valid Go regular expression.',
  ]);
  expect(commands(scratch.explain({ tool: 'shell', event: 'PreToolUse' }).hooks)).toEqual(['two']);
});

test('a matcher that would backtrack for ever is answered at once', () => {
  expect(scratchWith(agent(guard('(a+)+b'))).explain({ tool: 'a'.repeat(200) }).hooks).toEqual([]);
});
