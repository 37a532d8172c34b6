import { expect, test } from 'vitest';
import { Scratch } from '../../support/scratch';

const SETTINGS = '.claude/settings.json';
const MANAGED = '/managed/managed-settings.json';
const MANIFEST = '.claude-plugin/plugin.json';
const HANDLER = { type: 'command', command: 'make' };
const hooks = (matcher = 'Bash') => ({ hooks: { PreToolUse: [{ matcher, hooks: [HANDLER] }] } });
const rules = (files) => new Scratch(files).check().map(({ severity, rule }) => `${severity} ${rule}`);

test.each([{}, { name: '' }, { name: 'My Plugin' }, { name: 'a@b' }, { name: 5 }])(
  'the manifest %j costs the plugin its hooks',
  (manifest) => {
    const scratch = new Scratch({ [MANIFEST]: manifest, 'hooks/hooks.json': hooks() });
    expect(scratch.check()).toMatchObject([{ rule: 'unloadable-file', effect: 'file-ignored' }]);
    expect(scratch.resolve({ pluginDirs: [scratch.project] }).hooks).toMatchObject([{ active: false }]);
  },
);

test.each([
  [{}, SETTINGS, { enabledPlugins: { 'P@inline': false } }, false],
  [{}, SETTINGS, { enabledPlugins: { 'p@market': false } }, true],
  [{}, MANAGED, { enabledPlugins: { 'p@market': false } }, false],
  [{}, MANAGED, { enabledPlugins: { 'p@inline': true } }, false],
  [{}, MANAGED, { enabledPlugins: { p: true } }, true],
  [{}, MANAGED, { disableSideloadFlags: true }, false],
  [{ defaultEnabled: false }, SETTINGS, {}, false],
  [{ defaultEnabled: false }, SETTINGS, { enabledPlugins: { 'p@inline': true } }, true],
  [{ dependencies: ['other'] }, SETTINGS, {}, false],
])('a plugin folder with %j, and %s with %j, loads: %s', (manifest, file, settings, active) => {
  const scratch = new Scratch({ [MANIFEST]: { name: 'p', ...manifest, ...hooks() }, [file]: settings });
  const resolved = scratch.resolve({ pluginDirs: [scratch.project] });
  expect(resolved.hooks).toMatchObject([{ active }]);
  expect(resolved.layers.at(-1).status).toBe(active ? 'loaded' : 'ignored');
});

const LINE = { subagentStatusLine: { type: 'command', command: 'true' } };

test.each([
  [{ 'settings.json': { agent: 'a', language: 'x', ...LINE } }, { agent: 'a', ...LINE }],
  [{ 'settings.json': { agent: 1, ...LINE } }, {}],
  [{ 'settings.json': { agent: 'a' }, [`~/${SETTINGS}`]: { agent: 'b' } }, { agent: 'b' }],
  [{ [MANIFEST]: { name: 'p', settings: { agent: 'm' } } }, { agent: 'm' }],
  [{ [MANIFEST]: { name: 'p', settings: LINE }, 'settings.json': { agent: 'f' } }, { agent: 'f' }],
])('a plugin with %j gives %j', (files, effective) => {
  const scratch = new Scratch({ [MANIFEST]: { name: 'p' }, ...files });
  expect(scratch.resolve({ pluginDirs: [scratch.project] }).effective).toEqual(effective);
});

test.each([
  ['./dist/hooks.json', 'info'],
  ['./made/hooks.json', 'info'],
  ['./more/hooks.json', 'error'],
])("a plugin's missing %s is an %s, as a build may or may not make it", (path, severity) => {
  expect(rules({ [MANIFEST]: { name: 'p', hooks: path }, '.gitignore': 'made\n' })).toEqual([
    `${severity} invalid-hooks-path`,
  ]);
});
