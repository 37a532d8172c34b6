// Has V8 compile what a first check needs, and saves that beside the bundle. See server/src/launch.ts.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** Runs the program, and then saves all that is compiled. V8 refuses code that was saved under other flags. */
const RECORDER = `
  require('node:v8').setFlagsFromString = () => {};
  const { script, cacheFile } = require(process.argv[1]);
  process.on('exit', () => require('node:fs').writeFileSync(cacheFile, script.createCachedData()));`;

function sessionOn(project) {
  const file = path.join(project, '.claude/settings.json');
  const textDocument = { uri: pathToFileURL(file).href, version: 1, text: fs.readFileSync(file, 'utf8') };
  const capabilities = { textDocument: { diagnostic: {} } };
  return [
    { id: 1, method: 'initialize', params: { rootUri: pathToFileURL(project).href, capabilities } },
    { method: 'initialized', params: {} },
    { method: 'textDocument/didOpen', params: { textDocument } },
    { id: 2, method: 'textDocument/diagnostic', params: { textDocument } },
    { id: 3, method: 'shutdown' },
    { method: 'exit' },
  ]
    .map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }))
    .map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
    .join('');
}

export async function writeCodeCache(root) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'hookline-build-'));
  const record = async (args, input = '') => {
    const argv = ['--eval', RECORDER, path.join(root, 'dist/hookline.js'), ...args, '--managed-dir', home];
    const env = { HOME: home, USERPROFILE: home };
    const child = spawn(process.execPath, argv, { cwd: root, env, stdio: ['pipe', 'ignore', 'inherit'] });
    child.stdin.write(input);
    await once(child, 'exit');
  };
  try {
    await record(['check', 'examples/project', 'examples/policy']);
    await record(['lsp'], sessionOn(path.join(root, 'examples/project')));
  } finally {
    fs.rmSync(home, { recursive: true });
  }
}
