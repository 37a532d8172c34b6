import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

test('reports on an open file, and exits with 0 after a shutdown', async () => {
  const client = await LspClient.start(new Scratch());
  await client.open('hookline.json', { rules: { 'duplicate-key': 'Warning' } });
  expect(await client.diagnostics('hookline.json')).toMatchObject([{ code: 'invalid-config', source: 'hookline' }]);
  expect(await client.request('shutdown')).toBeNull();
  await client.notify('exit');
  expect(await client.exited).toBe(0);
});

test('exits with 1 when told to without a shutdown', async () => {
  const client = await LspClient.start(new Scratch());
  await client.notify('exit');
  expect(await client.exited).toBe(1);
});

test('ends when the editor goes away', async () => {
  const client = await LspClient.start(new Scratch());
  client.process.stdin.end();
  expect(await client.exited).toBe(1);
});

test('exits with 0 when the editor goes away after a shutdown', async () => {
  const client = await LspClient.start(new Scratch());
  await client.request('shutdown');
  client.process.stdin.end();
  expect(await client.exited).toBe(0);
});

test('sends nothing after a shutdown', async () => {
  const client = await LspClient.start(new Scratch(), { capabilities: {} });
  await Promise.all([client.open('hookline.json', '{,}'), client.request('shutdown')]);
  const sent = client.received.length;
  await new Promise((resolve) => setTimeout(resolve, 400));
  expect(client.received).toHaveLength(sent);
});
