// How edits look. That they mean the right thing is for edit-properties.test.ts.
import { describe, expect, test } from 'vitest';
import { addItem, addMember, applyEdits, editInSource, joinStringEdits } from '../../server/src/core/syntax/edits';
import { removeEntry, replaceInString, replaceValue } from '../../server/src/core/syntax/edits';
import { asWritten } from '../../server/src/core/syntax/print';
import { child } from '../../server/src/core/syntax/tree';
import { KINDS } from './documents';

const editor = (kind) => (text, path, edit) =>
  applyEdits(text, joinStringEdits([edit(child(KINDS[kind].parse(text).root, ...path))].flat().map(editInSource)));
const [json, yaml, embedded] = Object.keys(KINDS).map(editor);

describe('JSON', () => {
  test('keeps tabs and CRLF', () => {
    expect(json('{\r\n\t"a": 1\r\n}', [], (node) => addMember(node, 'b', [{}]))).toBe(
      '{\r\n\t"a": 1,\r\n\t"b": [\r\n\t\t{}\r\n\t]\r\n}',
    );
  });

  test('keeps one line on one line', () => {
    expect(json('{ "a": ["x"] }', ['a'], (node) => addItem(node, { b: 1 }))).toBe('{ "a": ["x", { "b": 1 }] }');
  });

  test.each([
    ['{"a": 1, // x, y\n"b": 2}', 'a', '{// x, y\n"b": 2}'],
    ['{"a": 1, // x\n"b": 2}', 'b', '{"a": 1 // x\n}'],
    ['{/* x, y */"a": 1,}', 'a', '{/* x, y */}'],
  ])('keeps the comment in %j when %j is removed', (before, key, after) => {
    expect(json(before, [key], removeEntry)).toBe(after);
  });

  test('indents what it wraps', () => {
    expect(json('[\n  {\n    "a": 1.0\n  }\n]', [0], (node) => replaceValue(node, { in: asWritten(node) }))).toBe(
      '[\n  {\n    "in": {\n      "a": 1.0\n    }\n  }\n]',
    );
  });
});

describe('YAML', () => {
  test.each([
    ['a: echo ${X} x # why', 'y', 'a: echo ${X} y # why'],
    ['a: echo x', 'y: z', 'a: "echo y: z"'],
    ['a: x', 'on', 'a: "on"'],
    ["a: 'x'", "it's", "a: 'it''s'"],
    ['a: |\n  one\n  x\nb: 1', 'two\nthree', 'a: |\n  one\n  two\n  three\nb: 1'],
  ])('keeps the style of %j where it can hold %j', (before, text, after) => {
    const edit = (node) => replaceInString(node, node.value.indexOf('x'), node.value.indexOf('x') + 1, text);
    expect(yaml(before, ['a'], edit)).toBe(after);
  });

  test('joins two edits that each need quotes around a string', () => {
    const edits = (node) => [replaceInString(node, 0, 1, '"x"'), replaceInString(node, 2, 3, '#y')];
    expect(yaml('a: x y z', ['a'], edits)).toBe('a: "\\"x\\" #y z"');
  });

  test('leaves the comments of other entries', () => {
    const text = 'a:\n  - x # one\n  - # a-b\n    y: 1\n  # last\nb: 1\n';
    expect(yaml(text, ['a', 1], removeEntry)).toBe('a:\n  - x # one\n  # last\nb: 1\n');
    expect(yaml(text, ['a'], (node) => addItem(node, 'z'))).toContain('    y: 1\n  - z\n  # last\n');
  });

  test('fills in a value that is left out', () => {
    expect(yaml('a:\n  -\n', ['a', 0], (node) => replaceValue(node, { b: 1, c: 2 }))).toBe('a:\n  - b: 1\n    c: 2\n');
    expect(yaml('a:\nb: 1', ['a'], (node) => replaceValue(node, ['x']))).toBe('a:\n  - x\nb: 1');
  });

  const ALIASED = 'base: &base\n  k: 1\n  l: 2\ncopy: *base\nmore:\n  own: 1\n  <<: *base\n';
  test.each([
    [['copy', 'k'], (node) => replaceValue(node, 5), 'k: 1', 'k: 5'],
    [['copy'], (node) => replaceValue(node, 5), '\n  k: 1\n  l: 2', ' 5'],
    [['copy'], (node) => addMember(node, 'm', 3), 'l: 2', 'l: 2\n  m: 3'],
    [['copy'], removeEntry, 'copy: *base\n', ''],
    [['more', 'k'], removeEntry, '  k: 1\n', ''],
    [['more', 'own'], removeEntry, '  own: 1\n', ''],
    [['more'], (node) => addMember(node, 'm', 3), '<<: *base', '<<: *base\n  m: 3'],
  ])('edits through an alias, at %j', (path, edit, old, replacement) => {
    expect(yaml(ALIASED, path, edit)).toBe(ALIASED.replace(old, replacement));
  });
});

test('JSON in a YAML string is indented as its block is, or stays on its line', () => {
  const add = (node) => addMember(node, 'b', "it's");
  expect(embedded('data: |\n    {\n      "a": 1\n    }\n', [], add)).toBe(
    `data: |\n    {\n      "a": 1,\n      "b": "it's"\n    }\n`,
  );
  expect(embedded("data: '{}'", [], add)).toBe(`data: '{ "b": "it''s" }'`);
});
