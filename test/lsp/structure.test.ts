import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const OPTIONS = { tabSize: 2, insertSpaces: true };
const CONTENT = {
  env: { API_TOKEN: 'hunter2hunter2', '': 1 },
  hooks: {
    PreToolUse: [
      { matcher: 'Edit|Write', hooks: [{ type: 'command', command: 'lint hunter2hunter2' }] },
      { hooks: [] },
    ],
  },
};

const namesOf = (symbols, indent = '') =>
  symbols.flatMap(({ name, children }) => [indent + name, ...namesOf(children, `${indent} `)]);

test('the outline names groups by their matcher and handlers by their command, and shows no secret', async () => {
  const client = await LspClient.start(new Scratch());
  await client.open(SETTINGS, CONTENT);
  const symbols = await client.request('textDocument/documentSymbol', client.document(SETTINGS));
  expect(namesOf(symbols)).toEqual([
    ...['env', ' API_TOKEN', ' ""', 'hooks', ' PreToolUse', '  Edit|Write', '   matcher', '   hooks'],
    ...['    lint ••••••••', '     type', '     command', '  *', '   hooks'],
  ]);
  expect(JSON.stringify(symbols)).not.toContain('hunter2');
});

test('a client without nesting gets a flat outline', async () => {
  const client = await LspClient.start(new Scratch(), { capabilities: {} });
  await client.open(SETTINGS, CONTENT);
  expect(await client.request('textDocument/documentSymbol', client.document(SETTINGS))).toContainEqual(
    expect.objectContaining({ name: 'Edit|Write', containerName: 'PreToolUse' }),
  );
});

test('our JSON folds and is formatted, unless it is broken', async () => {
  const client = await LspClient.start(new Scratch());
  const format = () => client.request('textDocument/formatting', { ...client.document(SETTINGS), options: OPTIONS });
  await client.open(SETTINGS, JSON.stringify(CONTENT));
  await client.apply({ changes: { [client.uri(SETTINGS)]: await format() } });
  expect(client.text(SETTINGS)).toBe(JSON.stringify(CONTENT, null, 2));
  expect(await client.request('textDocument/foldingRange', client.document(SETTINGS))).toContainEqual(
    expect.objectContaining({ startLine: 1, endLine: 3 }),
  );
  await client.open(SETTINGS, '{"model": "opus, "env": {}}');
  expect(await format()).toBeNull();
});

test.each([
  ['package.json', '{"a":{\n"b":1\n}}'],
  ['.claude/skills/a/SKILL.md', '---\nhooks:\n  Stop: []\n---\n'],
])('%s is left to its own tools', async (name, text) => {
  const client = await LspClient.start(new Scratch());
  await client.open(name, text);
  for (const method of ['documentSymbol', 'foldingRange', 'formatting']) {
    expect(await client.request(`textDocument/${method}`, { ...client.document(name), options: OPTIONS })).toBeNull();
  }
});
