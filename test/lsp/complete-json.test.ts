import { expect, test } from 'vitest';
import { Typist } from './typist';

test('a key brings the commas that it needs, and its value is asked for next', async () => {
  const typist = await Typist.start('hookline.json');
  const cases = [
    ['‸', '{\n  "ignore": [\n    ‸\n  ]\n}'],
    ['ign‸\n', '{\n  "ignore": [\n    ‸\n  ]\n}\n'],
    ['{\n  "version": 1\n  "ig‸"\n}', '{\n  "version": 1,\n  "ignore": [\n    ‸\n  ]\n}'],
    ['{\n  "rules": {}\n  ig‸\n  "version": 1\n}', '{\n  "rules": {},\n  "ignore": [\n    ‸\n  ],\n  "version": 1\n}'],
    ['{\n\t"version": 1,\n\t‸\n}', '{\n\t"version": 1,\n\t"ignore": [\n\t\t‸\n\t]\n}'],
  ];
  for (const [before, after] of cases) {
    expect(await (await typist.at(before)).accept('ignore'), before).toBe(after);
    expect(typist.isSuggesting).toBe(true);
  }
});

test('renaming a key keeps its value, and keys that are there are not offered', async () => {
  const typist = await Typist.start('hookline.json');
  await typist.at('{ "version": 1, "ru‸ls": {} }');
  expect(await typist.labels()).not.toContain('version');
  expect(await typist.accept('rules')).toBe('{ "version": 1, "rules"‸: {} }');
});

test('values come from the schema and from the host, with or without quotes around the cursor', async () => {
  const typist = await Typist.start('hookline.json');
  await typist.at('{ "rules": { "duplicate-key": ‸ } }');
  expect(await typist.labels()).toEqual(['error', 'warning', 'info', 'hint', 'off']);
  expect(await (await typist.at('{ "rules": { "a": "o‸" } }')).accept('off')).toBe('{ "rules": { "a": "off"‸ } }');
  expect(await (await typist.at('{ "silence": [{ "rule": dup‸ "file": "a" }] }')).accept('duplicate-key')).toBe(
    '{ "silence": [{ "rule": "duplicate-key",‸ "file": "a" }] }',
  );
});

test("the file's own $schema changes nothing", async () => {
  const typist = await Typist.start('hookline.json', { 'other.json': { properties: { foreign: {} } } });
  const plain = await (await typist.at('{ "$schema": 1, ‸ }')).labels();
  expect(plain).toContain('rules');
  for (const address of ['./other.json', 'http://json-schema.org/draft-07/schema#']) {
    expect(await (await typist.at(`{ "$schema": "${address}", ‸ }`)).labels()).toEqual(plain);
  }
  expect(await (await typist.at('{ "$schema": "‸" }')).labels()).toEqual([]);
});

test('a client without snippets gets plain, indented text', async () => {
  const typist = await Typist.start('hookline.json', {}, { capabilities: {} });
  await typist.at('{\r\n    "known": {\r\n        ‸\r\n    }\r\n}');
  expect((await typist.items()).filter((item) => item.insertTextFormat === 2 || item.command)).toEqual([]);
  expect(await typist.accept('tools')).toBe(
    '{\r\n    "known": {\r\n        "tools": [\r\n            \r\n        ]‸\r\n    }\r\n}',
  );
});

test('there is nothing outside the value, in a comment, or in a file that is not ours', async () => {
  const typist = await Typist.start('hookline.json');
  for (const text of ['‸{}', '{}‸', '{ "version"‸ }', '{}\n‸', '{ /* ‸ */ }', '{ "unknown": { ‸ } }']) {
    expect(await (await typist.at(text)).labels(), text).toEqual([]);
  }
  expect(await (await new Typist(typist.client, '.vscode/settings.json').at('{ ‸ }')).labels()).toEqual([]);
});
