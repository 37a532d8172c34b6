import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLAUDE_HOOK_RULES } from '../../server/src/core/hosts/claude-code/rules/hooks';
import { lineOf } from '../../server/src/core/syntax/offsets';
import { expectFixesToHold } from '../support/fixes';
import { REPOSITORY, Scratch } from '../support/scratch';
import { base64, group, manifest, secret, stackOf } from './support';

const variable = (name, value) => ({ env_vars: { [name]: value } });

const ALONE = [
  [variable('RETRIES', 3), 'error patch-wrong-type: 3'],
  [{ enabled_plugins: 'a@b' }, 'error patch-wrong-type: "a@b"'],
  [variable('1ST', 'a'), 'error patch-invalid-variable-name: "1ST"'],
  [variable('ld_preload', 'a'), 'error patch-protected-variable: "ld_preload"'],
  [variable('BANNER', 'é'.repeat(2049)), 'error patch-variable-too-long: "BANNER"'],
  [variable('QUERY', "🪝 it's a&b"), 'error patch-shell-character: &'],
  [variable('PROXY', null), 'warning patch-null-becomes-empty: null'],
  [{ auth_mode: 'Bedrock' }, 'error patch-unknown-auth-mode: "Bedrock"'],
  [{ auth_mode: 'oauth', bedrock: { model: 'm' } }, 'warning patch-bedrock-without-mode: "bedrock"'],
  [{ auth_mode: 'oauth', ...variable('AWS_PROFILE', 'p') }, 'warning patch-stripped-variable: "AWS_PROFILE"'],
  [{ mcpServers: {} }, 'warning patch-claude-code-key: "mcpServers"'],
  [{ env: { A: 'b' } }, 'warning patch-claude-code-key: "env"'],
  [{ enabledPlugins: { 'a@b': true } }, 'warning patch-claude-code-key: "enabledPlugins"'],
  [{ mcp_servers: { docs: null } }, 'warning patch-null-deletes-nothing: "docs"'],
  [{ hooks: { Stop: null } }, 'warning patch-null-deletes-nothing: null'],
  [{ preferred_team_id: 'acme/web' }, 'warning patch-misplaced-preferred-team: "preferred_team_id"'],
  [{ memory_enabled: true }, 'info patch-removed-key: "memory_enabled"'],
  [{ hooks: { PreToolUse: [group('a', 'Edit|bash')] } }, 'error matcher-wrong-case: bash'],
];

describe.each(['block', 'folded', 'single', 'double'])('in a %s string of the second document', (form) => {
  test.each(ALONE.map(([layer, finding]) => [finding, layer]))('%s', (finding, layer) => {
    const text = `${secret('web', {})}---\n${secret('base', layer, form)}`;
    for (const lineEnd of ['\n', '\r\n']) {
      const scratch = new Scratch({ 'secrets.yaml': text.replaceAll('\n', lineEnd) });
      expect(scratch.brief()).toEqual([form === 'double' ? finding.replaceAll('"', '\\"') : finding]);
      expectFixesToHold(scratch);
    }
  });
});

test('in base64 a finding lands on the key, says where it is, and has no fix', () => {
  const [finding, ...others] = new Scratch({ 'secret.yaml': secret('base', variable('PATH', 'a'), 'data') }).check();
  expect([finding.text, lineOf(finding.at), finding.fixes, others]).toEqual(['settings.json', 6, [], []]);
  expect(finding.message).toContain('At 3:5 of the decoded data');
});

test.each([
  ['stringData', base64({ auth_mode: 'oauth' }), 'base64 goes under "data"'],
  ['data', `'{ "auth_mode": "oauth" }'`, 'plain text goes under "stringData"'],
  ['stringData', '{ auth_mode: oauth }', 'must be a string that holds JSON'],
])('%s that holds %s says what belongs there', (part, value, advice) => {
  const findings = new Scratch({ 'secret.yaml': manifest('base', `${part}:\n  settings.json: ${value}`) }).check();
  expect(findings).toMatchObject([{ rule: 'patch-undecodable', message: expect.stringContaining(advice) }]);
});

/** The hook rules whose bad example is a settings file with nothing but an object of hooks. */
const hookExamples = CLAUDE_HOOK_RULES.flatMap(({ name, examples }) => {
  const { '.claude/settings.json': settings, ...otherFiles } = examples.bad;
  const isPlain = settings?.hooks?.constructor === Object && Object.keys({ ...settings, ...otherFiles }).length === 1;
  // A script is in the session's image, where Hookline cannot look.
  return isPlain && !name.startsWith('script-') ? [[name, settings]] : [];
});

test('most hook rules have such an example', () => expect(hookExamples.length).toBeGreaterThan(30));

test.each(hookExamples)("Claude Code's %s holds inside hooks", (name, settings) => {
  const ofRule = (scratch) => scratch.brief().filter((finding) => finding.includes(` ${name}: `));
  const scratch = new Scratch({ 'secret.yaml': secret('base', settings) });
  expect(ofRule(scratch)).toEqual(ofRule(new Scratch({ '.claude/settings.json': settings })));
  expectFixesToHold(scratch);
});

describe('across a stack', () => {
  const [audit, notify] = [group('audit'), group('notify')];
  const stop = (...groups) => ({ hooks: { Stop: groups } });
  test.each([
    [{ base: stop(audit), data: stop(notify) }, ['warning patch-displaced-hooks: "Stop"']],
    [{ base: stop(audit), data: stop(notify, audit) }, []],
    [{ base: stop(audit), user: stop() }, ['info patch-displaced-hooks: "Stop"']],
    [{ base: stop(audit), oneshot: stop(notify) }, ['info patch-displaced-hooks: "Stop"']],
    [{ web: stop(audit), data: stop(notify), user: { preferred_team_id: 'acme/data' } }, []],
    [{ base: { mcp_servers: { a: {} } }, web: { mcp_servers: { a: null } } }, []],
    [
      { web: { mcp_servers: { a: null } }, user: { mcp_servers: { a: {} } } },
      ['warning patch-null-deletes-nothing: "a"'],
    ],
    [{ base: { mcp_servers: { a: {} } }, user: { mcp_servers: null } }, ['warning patch-null-deletes-nothing: null']],
    [
      { base: { mcp_servers: { a: {} }, auth_mode: 1 }, user: { mcp_servers: { a: null } } },
      ['error patch-wrong-type: 1'],
    ],
    [{ base: { bedrock: { model: 'm' } } }, ['warning patch-bedrock-without-mode: "bedrock"']],
    [{ base: { bedrock: { model: 'm' } }, user: { auth_mode: 'bedrock' } }, []],
    [
      { web: variable('AWS_PROFILE', 'p'), user: { auth_mode: 'oauth' } },
      ['warning patch-stripped-variable: "AWS_PROFILE"'],
    ],
    [{ base: stop(group('cat "$FILE_PATH"')) }, ['warning unset-variable: $FILE_PATH']],
    [{ base: stop(group('cat "$FILE_PATH"')), user: variable('FILE_PATH', 'a') }, []],
    [{ user: { preferred_team_id: 'Acme/web' } }, ['warning patch-unknown-team: "Acme/web"']],
    [{ web: { preferred_team_id: 'acme/web' } }, ['warning patch-misplaced-preferred-team: "preferred_team_id"']],
  ])('%j', (layers, findings) => {
    const scratch = stackOf(layers);
    expect(scratch.brief()).toEqual(findings);
    expectFixesToHold(scratch);
  });
});

test.each([
  ['a value at the limit, with quotes and a newline', secret('base', variable('A', `"'\n${'a'.repeat(4093)}`))],
  ['fields in another case', secret('base', { AUTH_MODE: 'bedrock', Bedrock: { Model: 'm' } })],
  ['what the API stores', secret('alice', { name: 'alice', created_at: 'now', bedrock: { enabled: false } })],
  ["a server's own variables", secret('base', { mcp_servers: { a: { env: { PATH: '$HOME/bin' } } } })],
  ['a null over layers that are not known', secret('web', { mcp_servers: { a: null } })],
  ['a script that only the session has', secret('base', { hooks: { Stop: [group('/opt/hooks/audit.sh')] } })],
  ['a Helm template', secret('base', '{{ .Values.settings | toJson }}')],
  ['a value that SOPS encrypted', manifest('base', 'data:\n  settings.json: ENC[AES256_GCM,data:abc,type:str]')],
  ["another program's Secret", secret('base', { env: 1 }).replace('agentapi-settings-base', 'code-server')],
])('%s is no mistake', (_, text) => {
  expect(new Scratch({ 'secret.yaml': text }).brief()).toEqual([]);
});

test('the example has no mistake', () => {
  const scratch = new Scratch();
  fs.cpSync(path.join(REPOSITORY, 'examples/agentapi-stack'), scratch.project, { recursive: true });
  expect(scratch.files()).toHaveLength(6);
  expect(scratch.brief()).toEqual(['info patch-displaced-hooks: "Stop"']);
});

test.each(['{{ .Values.mode }}', '${MODE}'])('the mode %s is filled in later, and is no mistake', (mode) => {
  expect(stackOf({ web: { auth_mode: mode } }).brief()).toEqual([]);
});

test('a fix that lets a layer with variables load is not safe', () => {
  const [{ fixes }] = stackOf({ base: { env_vars: { NODE_OPTIONS: '--require ./a.js', RETRIES: 3 } } }).check();
  expect(fixes.map(({ safe }) => safe)).toEqual([false]);
});
