import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

const SETTINGS = '.claude/settings.json';
const NESTED = `app/${SETTINGS}`;
const PATIENCE = { timeout: 10_000 };
const FILES = { [SETTINGS]: '{,}', [NESTED]: '{,}', [`node_modules/a/${SETTINGS}`]: '{,}', [`fine/${SETTINGS}`]: {} };

test('reports on closed files, leaves open ones to the pull, and keeps both current', async () => {
  const scratch = new Scratch(FILES);
  const client = await LspClient.start(scratch);
  const pushed = (name) => expect.poll(() => client.published(name)?.length, PATIENCE);
  await client.open(SETTINGS);
  const result = await client.request('hookline/checkWorkspace', { workDoneToken: 'check' });
  expect(result).toEqual({ files: 3, errors: 2, warnings: 0 });
  expect(client.messages('textDocument/publishDiagnostics').map(({ uri }) => uri)).toEqual([client.uri(NESTED)]);
  const steps = client.messages('$/progress').map(({ token, value }) => `${token} ${value.kind}`);
  expect([steps[0], steps.at(-1)]).toEqual(['check begin', 'check end']);

  await client.open(NESTED);
  await pushed(NESTED).toBe(0);
  await client.close(SETTINGS);
  await pushed(SETTINGS).toBe(1);
  scratch.write(`fine/${SETTINGS}`, '{,}');
  await pushed(`fine/${SETTINGS}`).toBe(1);
  fs.rmSync(scratch.path(SETTINGS));
  await pushed(SETTINGS).toBe(0);
  const event = { added: [], removed: [{ uri: client.uri('.'), name: 'project' }] };
  await client.notify('workspace/didChangeWorkspaceFolders', { event });
  await pushed(`fine/${SETTINGS}`).toBe(0);
});

test('answers other requests meanwhile, and can be cancelled', async () => {
  const scratch = new Scratch(FILES);
  for (let index = 0; index < 1500; index++) scratch.write(`many/${index}/${SETTINGS}`, '{}');
  const client = await LspClient.start(scratch);
  const cancellation = new CancellationTokenSource();
  const checking = client.request('hookline/checkWorkspace', { workDoneToken: 1 }, cancellation.token);
  await client.open(SETTINGS);
  expect(await client.diagnostics(SETTINGS)).toHaveLength(1);
  cancellation.cancel();
  await expect(checking).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(client.messages('$/progress').at(-1).value.kind).toBe('end');
});
