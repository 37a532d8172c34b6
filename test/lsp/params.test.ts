import { expect, test } from 'vitest';
import { ErrorCodes } from 'vscode-languageserver/node';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';

test('a malformed request is refused with the name of what is wrong', async () => {
  const client = await LspClient.start(new Scratch());
  const uri = client.uri('.');
  for (const [method, params, named] of [
    ['resolve', [], 'uri'],
    ['resolve', [uri], 'params'],
    ['resolve', [{ uri: 'not a:uri' }], 'uri'],
    ['resolve', [{ uri, showSecrets: 'false' }], 'showSecrets'],
    ['stacks', [{ uri: 7 }], 'uri'],
    ['explain', [{ uri, tool: ['Bash'] }], 'tool'],
    ['explain', [{ uri, tool: 'Bash', input: 'ls' }], 'input'],
    ['planRun', [{ uri, handler: { uri } }], 'handler.offset'],
    ['rule', [], 'name'],
    ['document', [{}], 'uri'],
  ]) {
    await expect(client.request(`hookline/${method}`, ...params), method).rejects.toMatchObject({
      code: ErrorCodes.InvalidParams,
      message: expect.stringContaining(`"${named}"`),
    });
  }
});

test('null stands for what is left out, and a member that is not known is passed over', async () => {
  const client = await LspClient.start(new Scratch());
  const params = { uri: client.uri('.'), host: null, stack: null, later: true };
  expect(await client.request('hookline/resolve', params)).toMatchObject({ host: 'claude-code' });
  expect(await client.request('hookline/rules')).not.toHaveLength(0);
});
