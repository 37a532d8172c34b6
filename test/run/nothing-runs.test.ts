import fs from 'node:fs';
import { expect, test } from 'vitest';
import { LspClient } from '../support/lsp-client';
import { Scratch } from '../support/scratch';
import { command, serve } from './support';

const SETTINGS = '.claude/settings.json';
const CALL = { tool: 'Bash', input: { command: 'touch ran' } };

/** Loaded first, it writes down every process and connection that Node is asked for. */
const SPY = `
const note = (what) => require('fs').appendFileSync(process.env.SPY_LOG, what + '\\n');
const spy = (owner, name) => {
  const original = owner[name];
  owner[name] = function (...args) { note(name); return original.apply(this, args); };
};
const children = require('child_process');
spy(children.ChildProcess.prototype, 'spawn');
for (const name of ['spawnSync', 'execSync', 'execFileSync']) spy(children, name);
spy(require('net').Socket.prototype, 'connect');
spy(globalThis, 'fetch');
`;

async function watchedProject() {
  const { url, requests } = await serve((response) => response.end());
  const hooks = [command('touch ran'), { type: 'http', url }];
  const scratch = new Scratch({
    [SETTINGS]: {
      $schema: url,
      apiKeyHelper: 'touch ran',
      statusLine: command('touch ran'),
      hooks: { PreToolUse: [{ hooks }] },
    },
    '/spy.cjs': SPY,
    '/spy.log': '',
  });
  Object.assign(scratch.environment, {
    NODE_OPTIONS: `--require ${scratch.path('/spy.cjs')}`,
    SPY_LOG: scratch.path('/spy.log'),
  });
  const traces = () => [scratch.read('/spy.log'), requests.length, fs.existsSync(scratch.path('ran'))];
  return { scratch, traces, url };
}

test('check, resolve and explain start no command and open no connection', async () => {
  const { scratch, traces } = await watchedProject();
  for (const args of [['check'], ['check', '--fix', '--unsafe-fixes'], ['resolve'], ['explain', '--tool', 'Bash']]) {
    expect(scratch.hookline(args).status).toBe(0);
  }
  expect(traces()).toEqual(['', 0, false]);
});

test('the server does so only for a run whose commands were confirmed', async () => {
  const { scratch, traces, url } = await watchedProject();
  const client = await LspClient.start(scratch);
  await client.open(SETTINGS);
  await client.diagnostics(SETTINGS);
  const position = { ...client.document(SETTINGS), position: { line: 1, character: 4 } };
  for (const feature of ['hover', 'completion', 'definition', 'documentSymbol', 'codeLens']) {
    await client.request(`textDocument/${feature}`, position);
  }
  const params = { uri: client.uri('.'), ...CALL };
  for (const method of ['resolve', 'explain', 'checkWorkspace']) await client.request(`hookline/${method}`, params);
  const confirmed = await client.request('hookline/planRun', params);
  expect(confirmed.commands).toEqual(['touch ran', `POST ${url}`]);
  await expect(client.request('hookline/run', params)).rejects.toThrow('"confirmed"');
  const other = { ...confirmed, commands: ['true'] };
  await expect(client.request('hookline/run', { ...params, confirmed: other })).rejects.toThrow('nothing was run');
  expect(traces()).toEqual(['', 0, false]);

  await client.request('hookline/run', { ...params, confirmed });
  expect(traces()).toEqual(['spawn\nconnect\n', 1, true]);
});
