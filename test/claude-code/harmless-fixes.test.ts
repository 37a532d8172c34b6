import { expect, test } from 'vitest';
import { fixedText } from '../support/fixes';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const fixed = (settings) => JSON.parse(fixedText(new Scratch({ [SETTINGS]: settings }), SETTINGS));

test('two keys that move into the same new block both arrive', () => {
  const lists = { allow: ['Read'], deny: ['WebFetch'] };
  expect(fixed(lists)).toEqual({ permissions: lists });
});

test('a block of another tool is not renamed to a setting that takes a word', () => {
  const settings = { agents: { reviewer: { model: 'opus' } } };
  expect(new Scratch({ [SETTINGS]: settings }).brief()).toEqual(['info unknown-key: "agents"']);
  expect(fixed(settings)).toEqual(settings);
});

test('a bare command or path becomes a rule that holds it back', () => {
  expect(fixed({ permissions: { allow: ['make'], deny: ['sudo', 'keys/**', '**/*.pem'] } }).permissions).toEqual({
    allow: ['Bash(make)'],
    deny: ['Bash(sudo *)', 'Read(keys/**)', 'Read(**/*.pem)'],
  });
});

test('an empty status line is not made into an empty command', () => {
  expect(fixed({ statusLine: '' })).toEqual({ statusLine: '' });
});

test('a command that is handed to Bash keeps its other findings', () => {
  const command = `[[ "$TOOL_INPUT" =~ x ]] && echo 'found'`;
  const settings = fixed({ hooks: { PostToolUse: [{ hooks: [{ type: 'command', command }] }] } });
  expect(settings.hooks.PostToolUse[0].hooks[0].command).toMatch(/^bash -c /);
  expect(new Scratch({ [SETTINGS]: settings }).brief()).toEqual(['warning unset-variable: TOOL_INPUT']);
});

test("a path that starts at the manifest's folder is one mistake, with one fix", () => {
  const manifest = '.claude-plugin/plugin.json';
  const scratch = new Scratch({
    [manifest]: { name: 'p', hooks: './hooks.json' },
    '.claude-plugin/hooks.json': { hooks: {} },
  });
  expect(scratch.brief()).toEqual(['error invalid-hooks-path: "./hooks.json"']);
  expect(JSON.parse(fixedText(scratch, manifest)).hooks).toBe('./.claude-plugin/hooks.json');
});
