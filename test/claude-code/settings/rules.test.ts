import { describe, expect, test } from 'vitest';
import { resolveStack } from '../../../server/src/core/features/resolve';
import { Presenter } from '../../../server/src/core/model/presenter';
import { expectFixesToHold, fixedText } from '../../support/fixes';
import { Scratch } from '../../support/scratch';

const PROJECT = '.claude/settings.json';
const LOCAL = '.claude/settings.local.json';
const USER = '~/.claude/settings.json';
const MANAGED = '/managed/managed-settings.json';

const project = (settings) => new Scratch({ [PROJECT]: settings });
const messages = (scratch) => scratch.check().map(({ message }) => message);
const fixed = (scratch, options) => JSON.parse(fixedText(scratch, PROJECT, options));

describe('fixes', () => {
  test.for([
    ['invalid-value', { statusLine: 'date' }, { statusLine: { type: 'command', command: 'date' } }],
    ['invalid-value', { statusLine: { command: 'date' } }, { statusLine: { type: 'command', command: 'date' } }],
    [
      'invalid-value',
      { statusLine: { type: 'command', comand: 'date' } },
      { statusLine: { type: 'command', command: 'date' } },
    ],
    ['invalid-value', { enabledPlugins: ['a@b'] }, { enabledPlugins: { 'a@b': true } }],
    ['invalid-value', { sandbox: true }, { sandbox: { enabled: true } }],
    ['invalid-value', { disableAutoMode: true }, { disableAutoMode: 'disable' }],
    ['invalid-value', { disableAutoMode: false }, {}],
    ['invalid-value', { fallbackModel: 'haiku' }, { fallbackModel: ['haiku'] }],
    [
      'invalid-value',
      { permissions: { defaultMode: 'accept-edits' } },
      { permissions: { defaultMode: 'acceptEdits' } },
    ],
    ['misspelt-key', { Model: 'opus' }, { model: 'opus' }],
    ['misspelt-key', { sandbox: { network: { allowedDomain: [] } } }, { sandbox: { network: { allowedDomains: [] } } }],
    ['misplaced-key', { deny: ['Read'] }, { permissions: { deny: ['Read'] } }],
    [
      'misplaced-key',
      { permissions: { allow: ['Read'] }, allowedTools: ['Edit'] },
      { permissions: { allow: ['Read', 'Edit'] } },
    ],
    ['misplaced-key', { defaultMode: 'plan', permissions: {} }, { permissions: { defaultMode: 'plan' } }],
    [
      'misplaced-key',
      { permissions: { ask: ['Edit'], model: 'opus' } },
      { permissions: { ask: ['Edit'] }, model: 'opus' },
    ],
    [
      'misplaced-key',
      { sandbox: { allowedDomains: ['a.example'] } },
      { sandbox: { network: { allowedDomains: ['a.example'] } } },
    ],
    ['deprecated-key', { includeCoAuthoredBy: true }, {}],
    ['deprecated-key', { disableArtifact: true }, { enableArtifact: false }],
    ['deprecated-key', { keybindingFlavor: 'classic' }, {}],
    ['env-not-expanded', { env: { GH_TOKEN: '${GH_TOKEN}' } }, { env: {} }],
    ['env-value-not-text', { env: { FLAGS: { a: 1 } } }, { env: { FLAGS: '{"a":1}' } }],
  ])('%s: %j', ([rule, before, after]) => {
    const scratch = project(before);
    expect(scratch.check().map((finding) => finding.rule)).toEqual([rule]);
    expect(fixed(scratch)).toEqual(after);
    expectFixesToHold(scratch);
  });

  test.for([
    { Permissions: { allow: ['Bash'] } },
    { CleanupPeriodDays: 'never' },
    { allowedTools: ['Bash'] },
    { verbose: 'true', permissions: { allow: ['Bash'] } },
  ])('none is safe that would grant something or cost the file: %j', (settings) => {
    expect(fixed(project(settings), { safeOnly: true })).toEqual(settings);
  });

  test('a value that would be invalid in its right place is not moved', () => {
    expect(fixed(project({ allowedTools: 'Bash' }))).toEqual({ allowedTools: 'Bash' });
  });
});

describe('invalid-value', () => {
  test.for([
    [PROJECT, { model: 1, permissions: { deny: ['Read'] } }, 'ignores this whole file, including 1 deny rule.'],
    [PROJECT, { effortLevel: 'extreme' }, 'ignores it.'],
    [PROJECT, { sandbox: { limits: 'some' } }, 'takes it for "all".'],
    [PROJECT, { extraKnownMarketplaces: { a: { source: { source: 'github' } } } }, 'ignores "a".'],
    [PROJECT, { extraKnownMarketplaces: { a: { source: { source: 'gitlab' } } } }, 'ignores this whole file.'],
    [MANAGED, { model: 1 }, 'ignores it.'],
    [MANAGED, { allowManagedHooksOnly: 'no' }, 'takes it for true.'],
    [MANAGED, { availableModels: 'opus' }, 'takes it for [].'],
    [MANAGED, { permissions: { deny: 'Read', allow: ['Edit'] } }, 'ignores it, and withholds "allow" beside it.'],
  ])('%s with %j', ([file, settings, outcome]) => {
    expect(messages(new Scratch({ [file]: settings }))).toEqual([expect.stringContaining(`Claude Code ${outcome}`)]);
  });
});

describe('keys that Claude Code does not know', () => {
  test('comments, known keys and the forms that it forgives are quiet', () => {
    const scratch = new Scratch({
      'hookline.json': { known: { keys: ['teamId', 'permissions.audit'] } },
      [PROJECT]: { '//': 'a', _comment: 'b', teamId: 1, permissions: { audit: true }, enabledMcpjsonServers: 'notes' },
      [USER]: { defaultMode: 'default', axScreenReader: true },
      [MANAGED]: { allowManagedHooksOnly: 'true', disableAutoMode: false },
    });
    expect(scratch.brief()).toEqual([]);
  });

  test('a known misplacement is a warning, and anything else is info', () => {
    const text =
      '{ "diffTool": "auto", "autoApproveReads": true, "constructor": 1, "env": { "A": { "toString": 1 } } }';
    expect(project(text).brief()).toEqual([
      'warning misplaced-key: "diffTool"',
      'warning misplaced-key: "autoApproveReads"',
      'info unknown-key: "constructor"',
      'warning env-value-not-text: "A"',
    ]);
  });

  test('stray hooks get one finding', () => {
    const hooks = { PreToolUse: [{ hooks: [{ type: 'command', command: 'true' }] }] };
    expect(project({ permissions: { hooks } }).check()).toHaveLength(1);
  });

  test.each([
    ['enviroment', {}, 'warning misplaced-key'],
    ['mcp_servers', {}, 'warning misplaced-key'],
    ['ANTHROPIC_MODEL', 'opus', 'warning misplaced-key'],
    ['evn', {}, 'warning misspelt-key'],
    ['end', {}, 'info unknown-key'],
  ])('the key %s with %j is %s', (key, value, finding) =>
    expect(project({ [key]: value }).brief()).toEqual([`${finding}: "${key}"`]),
  );

  test('"__proto__" does not enter the merge', () => {
    const scratch = new Scratch({ [PROJECT]: '{"__proto__": {"a": 1}, "env": {"__proto__": "x", "A": "b"}}' });
    expect(JSON.stringify(scratch.resolve().effective)).toBe('{"env":{"A":"b"}}');
  });
});

describe('ignored-in-layer', () => {
  const settings = {
    permissions: { defaultMode: 'auto' },
    env: { TMPDIR: '/tmp/a', NODE_ENV: 'test' },
    autoMode: { classifyAllShell: true },
    sandbox: { enabled: true, filesystem: { disabled: true }, credentials: { preset: 'standard' } },
  };

  test('names the key, or the value where others would count', () => {
    const texts = project(settings)
      .check()
      .map(({ text }) => text);
    expect(texts).toEqual(['"auto"', '"TMPDIR"', '"autoMode"', '"disabled"']);
    expect(new Scratch({ [USER]: settings }).brief()).toEqual([]);
  });

  test('resolve marks what stays in the merge, and lists what does not', () => {
    const { origins, dropped } = project(settings).resolve();
    const inert = Object.keys(origins).filter((pointer) => origins[pointer].inert);
    expect(inert).toEqual(['/permissions/defaultMode', '/env/TMPDIR']);
    expect(dropped.map(({ pointer }) => pointer)).toEqual(['/autoMode', '/sandbox/filesystem/disabled']);
  });
});

test('an alias beside its key is dropped, and alone it is read', () => {
  const marketplaces = { a: { source: { source: 'github', repo: 'acme/a' } } };
  const both = project({ extraKnownMarketplaces: {}, additionalMarketplaces: marketplaces });
  expect(both.brief()).toEqual(['warning alias-beside-key: "additionalMarketplaces"']);
  expect(both.resolve().effective).toEqual({ extraKnownMarketplaces: {} });
  expect(project({ additionalMarketplaces: marketplaces }).resolve().effective).toEqual({
    extraKnownMarketplaces: marketplaces,
  });
});

describe('env-not-expanded', () => {
  test.for([
    [{ PATH: '$HOME/bin:/usr/bin' }, ['$HOME']],
    [{ A: '${B:-c}', C: '$(pwd)/x' }, ['${B:-c}', '$(pwd)']],
    [{ PRICE: '$5', DB_PASSWORD: 'a-$XY', HASH: '$2a$10$ABC', PS1: '$PWD>', GIT_SSH_COMMAND: 'ssh -i $HOME/k' }, []],
  ])('%j', ([env, texts]) => {
    expect(
      project({ env })
        .check()
        .map(({ text }) => text),
    ).toEqual(texts);
  });
});

describe('across layers', () => {
  test('an overridden value links to the one that wins in the end', () => {
    const scratch = new Scratch({
      [PROJECT]: { model: 'b', language: 'fr' },
      [LOCAL]: { model: 'a', language: 'fr' },
      [MANAGED]: { model: 'c' },
    });
    const findings = scratch.check();
    expect(findings.map(({ text, faded }) => [text, faded])).toEqual([
      ['"model": "b"', true],
      ['"model": "a"', true],
    ]);
    for (const { related } of findings) expect(related[0].at.buffer.source.path).toBe(scratch.path(MANAGED));
  });

  test('a stricter value wins from below', () => {
    const scratch = new Scratch({ [USER]: { maxEffortLevel: 'low' }, [PROJECT]: { maxEffortLevel: 'max' } });
    expect(messages(scratch)).toEqual([expect.stringContaining('loses to a stricter value in another layer')]);
  });

  test('an overridden secret is not shown', () => {
    const scratch = new Scratch({ [PROJECT]: { env: { API_KEY: 'one' } }, [LOCAL]: { env: { API_KEY: 'second' } } });
    expect(messages(scratch)).toEqual([expect.not.stringContaining('second')]);
  });

  test.for([
    [{ claudeMdExcludes: [] }, ['warning empty-list-cancels-nothing: []']],
    [{ permissions: { allow: ['Edit'], deny: [], ask: [] } }, []],
    [{ companyAnnouncements: [] }, []],
    [{ fallbackModel: [] }, ['hint overridden-value: "fallbackModel": [\n    "a"\n  ]']],
  ])('an empty list: %j', ([local, findings]) => {
    const lower = { claudeMdExcludes: ['a'], fallbackModel: ['a'], permissions: { deny: ['Bash'] } };
    expect(new Scratch({ [PROJECT]: lower, [LOCAL]: local }).brief()).toEqual(findings);
  });

  test("the sandbox's rules on requests count on macOS alone", () => {
    const scratch = project({
      sandbox: { network: { allow: ['a.example'], deny: ['b.example', { domain: 'c.example', path: '/x' }] } },
    });
    const networkOn = (platform) => {
      const workspace = scratch.workspace();
      workspace.machine.platform = platform;
      return resolveStack({ folder: scratch.project }, workspace, new Presenter(scratch.project)).effective.sandbox
        .network;
    };
    expect(networkOn('linux')).toEqual({ deniedDomains: ['b.example'] });
    expect(networkOn('macos')).toEqual({
      allow: ['a.example'],
      deniedDomains: ['b.example'],
      deny: [{ domain: 'c.example', path: '/x' }],
    });
  });
});

describe('secret-in-shared-file', () => {
  const RANDOM = 'q7Lm2Vx9Rt4Bn8KcZ3wY';
  const secretsIn = (files) => new Scratch(files).check().filter(({ rule }) => rule === 'secret-in-shared-file');
  const hooks = (handler) => ({ hooks: { Stop: [{ hooks: [handler] }] } });
  const curl = hooks({ type: 'command', command: `curl -H "Authorization: Bearer ${RANDOM}" https://a.example` });

  test.for([
    [{ [PROJECT]: { env: { ANYTHING: `ghp_${RANDOM}` } } }, `ghp_${RANDOM}`],
    [{ [PROJECT]: { env: { DATABASE_URL: `postgres://app:${RANDOM}@db.acme.io/app` } } }, RANDOM],
    [{ [PROJECT]: { permissions: { allow: [`Bash(API_KEY=${RANDOM} make)`] } } }, RANDOM],
    [{ [PROJECT]: hooks({ type: 'http', url: 'https://a.example', headers: { 'X-Api-Key': RANDOM } }) }, RANDOM],
    [{ [PROJECT]: curl }, RANDOM],
    [{ '.claude-plugin/plugin.json': { name: 'a' }, 'hooks/hooks.json': curl }, RANDOM],
    [{ '.claude-plugin/plugin.json': { name: 'a', ...curl } }, RANDOM],
    [{ '.claude/agents/a.md': `---\nhooks: ${JSON.stringify(curl.hooks)}\n---\n` }, RANDOM],
  ])('finds the one in %j', ([files, text]) => {
    expect(secretsIn(files).map((finding) => finding.text)).toEqual([text]);
  });

  test('leaves placeholders, references and harmless values alone', () => {
    const env = {
      ANTHROPIC_API_KEY: 'sk-ant-your-api-key-goes-here',
      GH_TOKEN: `ghp_${'x'.repeat(36)}`,
      AWS_ACCESS_KEY_ID: 'AKIAIOSFODNN7EXAMPLE',
      NPM_TOKEN: '<insert token 1234567>',
      OTHER_TOKEN: '${OTHER_TOKEN_2024}',
      CACHE_KEY: 'build-2026-10-linux',
      CLAUDE_CODE_MAX_OUTPUT_TOKENS: '32000',
      GOOGLE_APPLICATION_CREDENTIALS: 'keys/service-2026.json',
      DATABASE_URL: `postgres://app:${RANDOM}@localhost/app`,
      STYLE: 'sk-folding-cube-spinner-theme',
    };
    expect(secretsIn({ [PROJECT]: { env } }).map(({ text }) => text)).toEqual([]);
  });

  test('leaves personal and ignored files alone', () => {
    expect(
      secretsIn({ [LOCAL]: curl, [USER]: curl, [PROJECT]: curl, '.git/HEAD': '', '.gitignore': '.claude/\n' }),
    ).toEqual([]);
  });
});
