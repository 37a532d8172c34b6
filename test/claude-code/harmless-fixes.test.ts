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
