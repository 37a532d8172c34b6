// The program's entry. It runs the bundles beside it, from compiled code where an earlier run has left some.
import path from 'node:path';
import { CodeCache } from './code-cache';

/** A hash of the bundles, from scripts/build-server.mjs. V8 would take an older bundle's code for this one's. */
declare const BUILD: string;

type Bundle = (module: { exports: unknown }, load: (name: string) => unknown, folder: string) => void;

/** By then a server has compiled what it needs to start. */
const SERVER_SETTLES_MS = 3000;

const isServer = process.argv[2] === 'lsp';
const cache = new CodeCache(`${BUILD}-${isServer ? 'server' : 'command'}`);
const modules = new Map<string, { exports: unknown }>();

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Node's own modules, on behalf of a bundle
const builtIn = (name: string): object => require(name) as object;

/** The protocol library asks for these at its start, for transports that we do not use. Each takes milliseconds. */
const SELDOM_USED = ['child_process', 'crypto'];

function load(name: string): unknown {
  if (SELDOM_USED.includes(name))
    return new Proxy({}, { get: (_, member): unknown => Reflect.get(builtIn(name), member) });
  if (!name.startsWith('./')) return builtIn(name);
  let module = modules.get(name);
  if (!module) {
    modules.set(name, (module = { exports: {} }));
    (cache.compile(path.join(__dirname, name)).runInThisContext() as Bundle)(module, load, __dirname);
  }
  return module.exports;
}

/** A server runs all day. A growing young heap and inlining would add half to its memory, and save little time. */
function tuneForServer(): void {
  const v8 = load('node:v8') as typeof import('node:v8');
  for (const flag of ['--semi-space-growth-factor=1', '--no-turbo-inlining']) v8.setFlagsFromString(flag);
}

process.on('exit', () => cache.save());
void (load('./main.js') as { main(): Promise<void> }).main();

// V8 refuses code that was saved under other flags, so they are changed only once it is saved.
function saveAndTune(): void {
  cache.save();
  tuneForServer();
}
if (isServer)
  setImmediate(() => (cache.isSaved ? tuneForServer() : setTimeout(saveAndTune, SERVER_SETTLES_MS).unref()));
