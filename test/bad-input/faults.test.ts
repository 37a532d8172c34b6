// Faults in Hookline itself, in its configuration and in a run that is cut short.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { checkFile } from '../../server/src/core/features/check';
import { changesOf } from '../../server/src/core/features/fix';
import { HOSTS } from '../../server/src/core/hosts';
import { Workspace } from '../../server/src/core/model/workspace';
import { allRules } from '../../server/src/core/rules';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';

test('a rule that throws costs only its own findings, and is logged without secrets', () => {
  const scratch = new Scratch({ '~/.claude/settings.json': { modle: 'opus', env: { API_TOKEN: 'open-sesame-42' } } });
  const { machine, hosts } = scratch.workspace();
  const failing = {
    rule: { name: 'failing-rule', severity: 'error' },
    run() {
      throw new Error('cannot judge open-sesame-42');
    },
  };
  const withFailing = (host) => ({
    ...host,
    open(path, workspace) {
      const document = host.open(path, workspace);
      return document && { ...document, checks: () => [failing, ...document.checks()] };
    },
  });
  const logged = [];
  const log = (message) => logged.push(message);
  const workspace = new Workspace({ machine: { ...machine, log }, hosts: hosts.map(withFailing), reach: 'machine' });
  expect(checkFile(scratch.path('~/.claude/settings.json'), workspace)).toMatchObject([{ rule: 'misspelt-key' }]);
  expect(logged).toEqual([expect.stringMatching(/^The rule failing-rule failed on .*cannot judge •+\n/)]);
});

test('a fix that throws is left out, and logged', () => {
  const { machine, hosts } = new Scratch().workspace();
  const logged = [];
  const log = (message) => logged.push(message);
  const workspace = new Workspace({ machine: { ...machine, log }, hosts, reach: 'machine' });
  expect(changesOf({ title: 'Mend it', safe: true, changes: () => JSON.parse('{') }, workspace)).toBeUndefined();
  expect(logged).toEqual([expect.stringMatching(/^The fix "Mend it" failed: SyntaxError/)]);
});

test.each([
  ['invalid-json', '{ "rules": { "misspelt-key": "off" }, }'],
  ['invalid-config', '{ "rules": { "misspelt-key": "off" }, "ignore": ".claude" }'],
  ['invalid-config', '{ "version": 2, "rules": { "misspelt-key": "off" } }'],
  ['invalid-config', '[]'],
])('a hookline.json with %s is reported, and the defaults apply: %s', (rule, config) => {
  const scratch = new Scratch({ [SETTINGS]: { modle: 'opus' }, 'hookline.json': config });
  const { stdout, status } = scratch.hookline(['check', SETTINGS, '--format', 'json']);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([{ rule: 'misspelt-key' }, { file: 'hookline.json', rule }]);
  expect(status).toBe(1);
});

test.each(['__proto__', 'constructor', 'toString'])('%s is just a key', (key) => {
  const scratch = new Scratch({
    [SETTINGS]: `{ "${key}": { "model": "opus" }, "hooks": { "${key}": [] }, "language": "danish" }`,
    'hookline.json': `{ "rules": { "${key}": "off", "unknown-key": "off" } }`,
  });
  expect(scratch.check().map(({ rule, text }) => `${rule} ${text}`)).toEqual(
    ['unknown-event', 'invalid-config'].map((rule) => `${rule} "${key}"`),
  );
  const { effective } = scratch.resolve();
  expect([effective.language, effective.model, {}.model]).toEqual(['danish', undefined, undefined]);
});

test('a busy machine, on which every timed run is cut off, changes no ordinary finding', () => {
  const hooks = [{ type: 'command', command: '"$CLAUDE_PROJECT_DIR"/made/guard.sh' }];
  const scratch = new Scratch({
    '.claude/settings.local.json': { hooks: { PreToolUse: [{ matcher: '^(edit|Write)$', hooks }] } },
    'hookline.json': { overrides: [{ files: ['**/*.local.json'], rules: { 'matcher-wrong-case': 'hint' } }] },
    '.gitignore': 'made/\n',
    '.git/HEAD': '',
  });
  const { machine, hosts } = scratch.workspace();
  const busy = new Workspace({ machine: { ...machine, within: () => undefined }, hosts, reach: 'machine' });
  expect(scratch.brief(busy)).toEqual(['warning not-git-ignored: {', 'hint matcher-wrong-case: edit']);
});

test("half of a surrogate pair in a plugin's schema is just a character", () => {
  const { bad } = allRules(HOSTS).find(({ name }) => name === 'invalid-plugin-schema').examples;
  const schema = '{ "properties": { "a\\ud83d": { "type": "boolean" } } }';
  const scratch = new Scratch({ ...bad, 'schemas/demo.local.schema.json': schema });
  expect(scratch.check().filter(({ severity }) => severity === 'error')).toEqual([]);
});

describe.skipIf(process.platform === 'win32')('a --fix', () => {
  const GROUPS = [{ hooks: [{ type: 'command', command: 'npm test' }] }];

  /** Runs --fix with the nth call that changes the disk replaced by `action`. */
  function fixUntil(scratch, nth, action) {
    const preload = `
      const fs = require('node:fs');
      let calls = 0;
      for (const name of ['writeFileSync', 'fchmodSync', 'fsyncSync', 'renameSync', 'rmSync']) {
        const real = fs[name];
        fs[name] = (...args) => {
          if (++calls !== ${nth}) return real(...args);
          if (name === 'writeFileSync') real(args[0], args[1].slice(0, 5));
          ${action}
        };
      }`;
    scratch.write('/interrupt.cjs', preload);
    const env = { NODE_OPTIONS: `--require ${JSON.stringify(scratch.path('/interrupt.cjs'))}` };
    return scratch.hookline(['check', '--fix', '--unsafe-fixes'], { env });
  }

  test.each([
    ['is killed', "process.kill(process.pid, 'SIGKILL');", { signal: 'SIGKILL' }],
    [
      'fills the disk',
      "throw Object.assign(new Error(), { code: 'ENOSPC' });",
      { status: 2, stderr: expect.stringMatching(/\.json.*the disk is full/) },
    ],
  ])('that %s at any step loses nothing', (_, action, ending) => {
    const misplaced = '.claude/hooks.json';
    for (let nth = 1; ; nth++) {
      const scratch = new Scratch({ [SETTINGS]: { model: 'opus' }, [misplaced]: { hooks: { Stop: GROUPS } } });
      const result = fixUntil(scratch, nth, action);
      const settings = JSON.parse(scratch.read(SETTINGS));
      const old = fs.existsSync(scratch.path(misplaced)) ? JSON.parse(scratch.read(misplaced)) : undefined;
      expect(settings.model).toBe('opus');
      expect((settings.hooks ?? old?.hooks)?.Stop).toEqual(GROUPS);
      if (result.status === 0) return expect(nth).toBeGreaterThan(4);
      expect(result).toMatchObject(ending);
    }
  });

  test('keeps the mode of a file that it moves, and then mends', () => {
    const scratch = new Scratch({ '.claude/settings.jsonc': '{ "model": "opus", }' });
    fs.chmodSync(scratch.path('.claude/settings.jsonc'), 0o600);
    scratch.hookline(['check', '--fix', '--unsafe-fixes']);
    expect(scratch.read(SETTINGS)).toBe('{ "model": "opus" }');
    expect(fs.statSync(scratch.path(SETTINGS)).mode & 0o777).toBe(0o600);
  });
});
