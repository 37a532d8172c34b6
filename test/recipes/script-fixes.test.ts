import fs from 'node:fs';
import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { hookline } from '../support/command-line';
import { Scratch } from '../support/scratch';
import { runScript } from './support';

const SETTINGS = '.claude/settings.json';
const starting = (name, before = '') => ({
  [SETTINGS]: {
    hooks: { Stop: [{ hooks: [{ type: 'command', command: `${before}"$CLAUDE_PROJECT_DIR"/${name}` }] }] },
  },
});
const isExecutable = (scratch, name) => (fs.statSync(scratch.path(name)).mode & 0o100) !== 0;

test.each([
  ['hooks/done.sh', {}],
  ['hooks/done', {}],
  ['hooks/done.py', {}],
  ['hooks/done.mjs', {}],
  ['hooks/done.js', { 'package.json': { type: 'commonjs' } }],
  ['hooks/done.js', { 'package.json': { type: 'module' } }],
])('a missing %s is created for its event, beside %j', async (name, files) => {
  const scratch = new Scratch({ ...starting(name), ...files });
  await hookline(scratch, 'check', '--fix');
  expect(fs.existsSync(scratch.path(name))).toBe(false);
  expect((await hookline(scratch, 'check', '--fix', '--unsafe-fixes')).status).toBe(0);
  expect(scratch.read(name)).toMatch(/Stop: [^]*stop_hook_active[^]*exit with 2/);
  expect(runScript(scratch, name, { stop_hook_active: false })).toMatchObject({ status: 0, stdout: '' });
  expect(scratch.brief()).toEqual([]);
});

test.each([
  ['done.rb', 'ruby '],
  ['shared.sh', '. '],
])('no %s is offered', (name, before) => {
  expect(new Scratch(starting(name, before)).check().map(({ fixes }) => fixes)).toEqual([[]]);
});

test('a script gets its mode and its line ends, and the command stays', async () => {
  const scratch = new Scratch({ ...starting('done.sh'), 'done.sh': '#!/bin/sh\r\nexit 0\r\n' });
  const before = scratch.read(SETTINGS);
  expect((await hookline(scratch, 'check', '--fix', '--unsafe-fixes')).status).toBe(0);
  expect(runScript(scratch, 'done.sh', '').status).toBe(0);
  expect(scratch.read(SETTINGS)).toBe(before);
});

async function quickFix(client, title) {
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const params = { ...client.document(SETTINGS), range, context: { diagnostics: [] } };
  const { command } = (await client.request('textDocument/codeAction', params)).find(
    (action) => action.title === title,
  );
  return client.request('workspace/executeCommand', command);
}

test('in an editor, the server makes these fixes on disk', async () => {
  const scratch = new Scratch(starting('done.sh'));
  const client = await LspClient.start(scratch);
  await client.open(SETTINGS);
  await quickFix(client, 'Create "done.sh" for Stop');
  expect(await client.diagnostics(SETTINGS)).toEqual([]);
  expect(isExecutable(scratch, 'done.sh')).toBe(true);

  scratch.write('done.sh', '#!/bin/sh\r\nexit 0\r\n');
  fs.chmodSync(scratch.path('done.sh'), 0o644);
  await client.open('done.sh', '#!/bin/sh\r\nexit 0 # not saved\r\n');
  await expect(quickFix(client, 'Give the script LF line ends')).rejects.toThrow('unsaved changes');
  await client.close('done.sh');
  await quickFix(client, 'Give the script LF line ends');
  await quickFix(client, 'Make "done.sh" executable');
  expect([scratch.read('done.sh'), isExecutable(scratch, 'done.sh')]).toEqual(['#!/bin/sh\nexit 0\n', true]);
  const stale = { command: 'hookline.fixOnDisk', arguments: [{ uri: client.uri(SETTINGS), offset: 0, title: 'x' }] };
  await expect(client.request('workspace/executeCommand', stale)).rejects.toThrow('moved or changed');
});

test('a client adds a hook, and can try it at once', async () => {
  const scratch = new Scratch({ [SETTINGS]: {} });
  const client = await LspClient.start(scratch);
  const params = { uri: client.uri('.'), recipe: 'block-commands' };
  const { hosts } = await client.request('hookline/recipes', params);
  expect(hosts[0].places[0]).toEqual({ layer: 'project', file: SETTINGS });
  await client.open(SETTINGS, '{"model": "opus"}');
  await expect(client.request('hookline/newHook', params)).rejects.toThrow('unsaved changes');
  await client.close(SETTINGS);
  const added = await client.request('hookline/newHook', params);
  const confirmed = await client.request('hookline/planRun', added.try);
  expect(await client.request('hookline/run', { ...added.try, confirmed })).toMatchObject({ verdict: 'deny' });
});
