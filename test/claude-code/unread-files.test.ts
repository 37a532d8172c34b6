import { expect, test } from 'vitest';
import { Scratch } from '../support/scratch';

const MANIFEST = '.claude-plugin/plugin.json';
const HOOKS = { hooks: { SessionStart: [{ hooks: [{ type: 'command', command: 'echo hello' }] }] } };
const rules = (files) => new Scratch(files).check().map(({ severity, rule }) => `${severity} ${rule}`);

test.for(['config', 'src/setup', 'hook'])(
  'a hooks.json in %s, of a plugin that has no other, is never read',
  (folder) => {
    const scratch = new Scratch({ [MANIFEST]: { name: 'demo' }, [`${folder}/hooks.json`]: HOOKS });
    expect(scratch.brief()).toEqual(['warning unread-file: "hooks"']);
  },
);

test.for([
  ['the manifest names it', { [MANIFEST]: { name: 'demo', hooks: './config/hooks.json' }, 'config/hooks.json': HOOKS }],
  ['the plugin has other hooks', { 'hooks/hooks.json': HOOKS, 'config/hooks.json': HOOKS }],
  ['it is there to be copied', { 'templates/basic/hooks.json': HOOKS }],
  ["it is another agent's", { 'codex/hooks.json': HOOKS }],
  ['it holds something else', { 'config/hooks.json': { hooks: ['pre-commit'] } }],
])('a hooks.json in another folder is left alone when %s', ([, files]) => {
  expect(new Scratch({ [MANIFEST]: { name: 'demo' }, ...files }).brief()).toEqual([]);
});

test.each(['setting', 'settings-local', 'local.settings', 'config', 'hooks.local', 'hooks/settings'])(
  '.claude/%s.json is unread, if it holds hooks',
  (name) => {
    expect(rules({ [`.claude/${name}.json`]: HOOKS })).toEqual(['warning unread-file']);
    expect(rules({ [`.claude/${name}.json`]: { hooks: { lint: true } } })).toEqual([]);
  },
);

test.each(['hook.json', 'hooks.jsonc', 'my-hooks.json'])('hooks/%s is unread in a plugin with no other', (name) => {
  const files = { [MANIFEST]: { name: 'p' }, [`hooks/${name}`]: HOOKS };
  expect(rules(files)).toEqual(['warning unread-file']);
  expect(rules({ ...files, 'hooks/hooks.json': HOOKS })).toEqual([]);
});

test.each(['commands/agents/lint.md', 'skills/commands/SKILL.md', 'agents/commands/lint.md'])(
  'the hooks of .claude/%s are checked',
  (name) => expect(rules({ [`.claude/${name}`]: '---\nhooks:\n  stop: []\n---\n' })).toEqual(['error unknown-event']),
);

test("a .claude/hooks.json in a format of its own is not unread if a hook's script names it", () => {
  const hook = { type: 'command', command: 'sh "$CLAUDE_PROJECT_DIR"/dispatch.sh' };
  const files = {
    '.claude/hooks.json': { 'pre-tool': [{ script: 'lint.py' }] },
    '.claude/settings.json': { hooks: { Stop: [{ hooks: [hook] }] } },
  };
  const dispatcher = { 'dispatch.sh': 'run-all .claude/hooks.json' };
  expect(rules({ ...files, ...dispatcher })).toEqual([]);
  expect(rules({ ...files, 'dispatch.sh': 'run-all' })).toEqual(['warning unread-file']);
  expect(rules({ ...files, ...dispatcher, '.claude/hooks.json': HOOKS })).toEqual(['warning unread-file']);
});
