import { expect, test } from 'vitest';
import { Scratch } from '../support/scratch';
import { group, secret, stackOf } from './support';

const named = (name, more = {}) => ({ enabled_plugins: [name], env_vars: { LAST: name }, ...more });
const LAYERS = Object.fromEntries(['base', 'web', 'data', 'user', 'oneshot'].map((name) => [name, named(name)]));
const applied = (scratch) => scratch.resolve({ stack: 'dev' }).materialized.active_plugins;
const preferring = (id) => ({ ...LAYERS, user: named('user', { preferred_team_id: id }) });

test('layers apply from the base, through the teams in order, to the user and oneshot', () => {
  const { layers, origins } = stackOf(LAYERS).resolve({ stack: 'dev' });
  expect(layers.map(({ name }) => name)).toEqual(['base', 'team:acme/web', 'team:acme/data', 'user', 'oneshot']);
  const { layer, overrides } = origins['/env_vars/LAST'];
  expect([layer, ...overrides.map(({ value }) => value)]).toEqual(['oneshot', 'user', 'data', 'web', 'base']);
  expect(overrides[1]).toMatchObject({ file: 'teams.yaml', line: 27 });
});

test.each([
  ['the preferred team is the only one', preferring('acme/data'), ['base', 'data', 'oneshot', 'user']],
  [
    'a preference in another case counts for nothing',
    preferring('Acme/data'),
    ['base', 'data', 'oneshot', 'user', 'web'],
  ],
  [
    'nor does one in the base',
    { ...LAYERS, base: { preferred_team_id: 'acme/web' } },
    ['data', 'oneshot', 'user', 'web'],
  ],
  [
    'nor one in a user layer that is ignored',
    { ...LAYERS, user: { preferred_team_id: 'acme/web', auth_mode: 1 } },
    ['base', 'data', 'oneshot', 'web'],
  ],
])('%s', (_, layers, expected) => expect(applied(stackOf(layers))).toEqual(expected));

test('a preferred team with no Secret leaves no team layer', () => {
  const teams = [{ id: 'acme/web', file: 'teams.yaml' }, { id: 'acme/new' }];
  expect(applied(stackOf(preferring('acme/new'), { teams }))).toEqual(['base', 'oneshot', 'user']);
});

test('team scope has one team and no user layer, whatever that prefers', () => {
  const scratch = stackOf(preferring('acme/data'), { scope: 'team', team: 'acme/web' });
  expect(applied(scratch)).toEqual(['base', 'oneshot', 'web']);
  const leftOut = scratch.resolve({ stack: 'dev' }).layers.filter((layer) => layer.leftOut);
  expect(leftOut.map(({ name }) => name)).toEqual(['team:acme/data', 'user']);
});

test('a layer with a wrong type is ignored whole, and the rest apply', () => {
  const { layers, effective } = stackOf({ base: named('base'), web: named('web', { auth_mode: 1 }) }).resolve();
  expect(layers[1]).toMatchObject({
    status: 'ignored',
    reason: '"auth_mode" must be a string, not a number.',
    line: 14,
  });
  expect(effective.enabled_plugins).toEqual(['base']);
});

test('what is lost says who took it, or why', () => {
  const { dropped, hooks, materialized, materializedOrigins } = stackOf({
    base: { mcp_servers: { docs: {} }, env_vars: { AWS_PROFILE: 'p', URL: 'a' }, hooks: { Stop: [group('audit')] } },
    web: { mcp_servers: { docs: null }, env_vars: { URL: 'a&b' } },
    user: { auth_mode: 'oauth', hooks: { Stop: [group('notify')] } },
  }).resolve();
  expect(dropped.map(({ pointer, layer, by, reason }) => [pointer, layer, by?.layer ?? reason])).toEqual([
    ['/mcp_servers/docs', 'base', 'team:acme/web'],
    ['/hooks/Stop', 'base', 'user'],
    ['/env_vars/URL', 'team:acme/web', expect.stringContaining('its value holds one of')],
    ['/env_vars/AWS_PROFILE', 'base', 'user'],
  ]);
  expect(hooks.map(({ handler, active }) => `${handler.command} ${active}`)).toEqual(['audit false', 'notify true']);
  expect(materialized.env_vars).toEqual({ CLAUDE_CODE_USE_BEDROCK: '0' });
  expect(materializedOrigins['/env_vars/CLAUDE_CODE_USE_BEDROCK']).toMatchObject({ layer: 'user', line: 2 });
});

test('memory_enabled is merged, with a note on its removal', () => {
  const { materialized, notes } = stackOf({ base: { memory_enabled: true }, web: { memory_enabled: false } }).resolve();
  expect([materialized.memory_enabled, notes]).toEqual([false, [expect.stringContaining('v1.318.0 removed')]]);
});

test('--stack and --layer resolve the same layers alike', () => {
  const scratch = stackOf(LAYERS);
  const resolved = (...args) => JSON.parse(scratch.hookline(['resolve', '--format', 'json', ...args]).stdout);
  const layers = ['base.json', 'teams.yaml', 'user.json', 'oneshot.json'].flatMap((file) => ['--layer', file]);
  const { materialized } = resolved('--stack', 'dev');
  expect(materialized.active_plugins).toHaveLength(5);
  expect(resolved('--host', 'agentapi-proxy', ...layers).materialized).toEqual(materialized);
});

test("a team's Secret is found by the name that the proxy makes of its id", () => {
  const scratch = new Scratch({
    'hookline.json': { stacks: { dev: { teams: [{ id: 'Org/My_Team', file: 'teams.yaml' }] } } },
    'teams.yaml': `${secret('other', named('other'))}---\n${secret('org-my-team', named('mine'), 'data')}`,
  });
  expect(applied(scratch)).toEqual(['mine']);
});
