// The fixes that no rule's example and no host's table of mistakes reaches.
import { expect, test } from 'vitest';
import { agent, FILE as AGENT, guard, RUN } from './docker-agent/support';
import { DEMO, LOOP, page, RULE } from './local-md/files';
import { expectFixesToHold, fixedText } from './support/fixes';
import { Scratch } from './support/scratch';

const SETTINGS = '.claude/settings.json';
const SCENARIOS = 'hookline.test.yaml';
const GROUP = '{ "hooks": [{ "type": "command", "command": "true" }] }';
const STACK = { 'hookline.json': { stacks: { dev: { base: 'base.json' } } } };
const SCHEMA = {
  'hookline.json': { pluginSettings: [{ files: [DEMO], schema: 'demo.json' }] },
  'demo.json': { 'x-reader': 'yaml', properties: { tags: { type: 'array' } } },
};

const MANIFEST = '.claude-plugin/plugin.json';
const HOOKS = `{ "hooks": { "Stop": [${GROUP}] } }`;

const manifest = (hooks) => `{ "name": "demo"${hooks ? `, "hooks": "${hooks}"` : ''} }`;
const guarding = (...handlers) =>
  JSON.stringify(
    { hooks: { PreToolUse: [{ hooks: handlers.map((more) => ({ type: 'command', command: 'make', ...more })) }] } },
    null,
    2,
  );
const settings = (member) => `{ ${member} }`;
const judged = (schema) => agent(guard('shell', `{type: model, model: a/b, prompt: Safe?, schema: ${schema}}`));
const withArgs = (args) => agent(`turn_start:\n  - type: builtin\n    command: add_prompt_files\n    args:${args}`);
const hookify = (lines) => page(`name: demo\nenabled: true\n${lines}`);
const onField = (field) => hookify(`event: file\nconditions:\n  - field: ${field}\n    pattern: TODO`);
const loop = (lineEnd) => page(`iteration: 1${lineEnd}max_iterations: 5\ncompletion_promise: null`);
const scenario = (key) =>
  `version: 1\nscenarios:\n  - name: ls\n    tool: Bash\n    ${key}: { command: ls }\n    expect: allow\n`;

test.each([
  ['invalid-json', SETTINGS, '{\n  // ours\n  "model": "opus"\n}', '{\n  "model": "opus"\n}'],
  ['invalid-config', 'hookline.json', settings('"ruels": {}'), settings('"rules": {}')],
  [
    'invalid-config',
    'hookline.json',
    settings('"rules": { "unknwon-key": "off" }'),
    settings('"rules": { "unknown-key": "off" }'),
  ],
  ['invalid-value', SETTINGS, settings('"model": "opus", "language": null'), settings('"model": "opus"')],
  ['if-never-matches', SETTINGS, guarding({ if: 'bash(ls *)' }), guarding({ if: 'Bash(ls *)' })],
  ['if-never-matches', SETTINGS, guarding({ if: 'Skill(ship)' }), guarding({ if: 'Skill' })],
  ['if-never-matches', SETTINGS, guarding({ if: 'Edit|Write' }), guarding({ if: 'Edit' }, { if: 'Write' })],
  [
    'malformed-permission-rule',
    SETTINGS,
    settings('"permissions": { "deny": ["", "Edit"] }'),
    settings('"permissions": { "deny": ["Edit"] }'),
  ],
  ['invalid-hooks-path', MANIFEST, manifest('./hooks/hooks.json'), manifest(), { 'hooks/hooks.json': HOOKS }],
  ['invalid-hooks-path', MANIFEST, manifest('hooks'), manifest(), { 'hooks/hooks.json': HOOKS }],
  ['invalid-hooks-path', MANIFEST, manifest('../more.json'), manifest('./more.json'), { 'more.json': HOOKS }],
  [
    'docker-agent-misplaced-hooks',
    '~/.config/cagent/hooks.d/a.yaml',
    `hooks:\n  stop:\n    - ${RUN}\n`,
    `stop:\n  - ${RUN}\n`,
  ],
  ['invalid-scenario', SCENARIOS, scenario('inptu'), scenario('input')],
  [
    'invalid-group',
    SETTINGS,
    settings(`"hooks": { "Stop": [null, ${GROUP}] }`),
    settings(`"hooks": { "Stop": [${GROUP}] }`),
  ],
  [
    'unknown-event',
    SETTINGS,
    settings(`"hooks": { "//": "ours", "Stop": [${GROUP}] }`),
    settings(`"hooks": { "Stop": [${GROUP}] }`),
  ],
  [
    'path-rule-not-consulted',
    SETTINGS,
    settings('"permissions": { "deny": ["Write(./a)", "Edit(./a)"] }'),
    settings('"permissions": { "deny": ["Edit(./a)"] }'),
  ],
  [
    'patch-wrong-type',
    'base.json',
    settings('"enabled_plugins": { "a@m": true, "b@m": false }'),
    settings('"enabled_plugins": ["a@m"]'),
    STACK,
  ],
  [
    'patch-wrong-type',
    'base.json',
    settings('"marketplaces": { "m": "https://example.com/m" }'),
    settings('"marketplaces": { "m": { "url": "https://example.com/m" } }'),
    STACK,
  ],
  [
    'patch-null-becomes-empty',
    'base.json',
    settings('"enabled_plugins": ["a@m", null]'),
    settings('"enabled_plugins": ["a@m"]'),
    STACK,
  ],
  ['docker-agent-broken-model-hook', AGENT, judged('decision'), judged('"pre_tool_use_decision"')],
  ['docker-agent-group-in-flat-event', AGENT, agent(`stop: [{hooks: [${RUN}]}]`), agent(`stop:\n  - ${RUN}`)],
  ['docker-agent-group-in-flat-event', AGENT, agent(`stop: {hooks: [${RUN}]}`, 12), agent(`stop:\n  - ${RUN}`, 12)],
  ['docker-agent-invalid-value', AGENT, withArgs(' a.md'), withArgs('\n      - a.md')],
  ['hookify-absent-field', RULE, hookify('event: file\npattern: TODO'), onField('content')],
  ['hookify-absent-field', RULE, onField('new_text'), onField('content')],
  [
    'hookify-cut-short',
    RULE,
    hookify('event: bash\npattern: sudo\n-----\nCareful.'),
    hookify('event: bash\npattern: sudo\n---\nCareful.'),
  ],
  ['hidden-frontmatter', LOOP, loop('\r\n'), loop('\n')],
  ['invalid-setting', DEMO, page('tags: one'), page('tags:\n  - one'), SCHEMA],
])('%s in %s: %j', (rule, file, before, after, others = {}) => {
  const scratch = new Scratch({ ...others, [file]: before });
  expect(scratch.check().map((finding) => finding.rule)).toContain(rule);
  expectFixesToHold(scratch);
  expect(fixedText(scratch, file)).toBe(after);
});
