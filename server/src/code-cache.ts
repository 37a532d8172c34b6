// Keeps V8's compiled code for our bundles in the user's cache folder. Whatever goes wrong here costs only time.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';

const DAY_MS = 24 * 60 * 60 * 1000;
/** A cache holds only the functions that have run, so it is added to now and then. */
const RENEW_AFTER_MS = DAY_MS;
const FORGET_AFTER_MS = 30 * DAY_MS;

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const chosen = XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA);
  if (chosen && path.isAbsolute(chosen)) return path.join(chosen, 'hookline');
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'hookline');
}

const BLOCK_BYTES = 64 * 1024;

/**
 * V8 does not check what it is given, and damaged code would crash it. So a file holds the code twice: comparing the
 * two takes less time than loading a module with a checksum does.
 */
function readTwice(descriptor: number, size: number): Buffer | undefined {
  const [code, block] = [Buffer.allocUnsafe(size >> 1), Buffer.allocUnsafe(BLOCK_BYTES)];
  if (size === 0 || fs.readSync(descriptor, code) * 2 !== size) return undefined;
  for (let start = 0; start < code.length; start += BLOCK_BYTES) {
    const second = block.subarray(0, fs.readSync(descriptor, block));
    if (!second.equals(code.subarray(start, start + BLOCK_BYTES))) return undefined;
  }
  return code;
}

function readCache(file: string): { code: Buffer; isFresh: boolean } | undefined {
  const stat = fs.statSync(file, { throwIfNoEntry: false });
  // Another user's file would be their code running as this one.
  if (!stat?.isFile() || stat.uid !== (process.getuid?.() ?? stat.uid)) return undefined;
  const descriptor = fs.openSync(file, 'r');
  try {
    const code = readTwice(descriptor, stat.size);
    return code && { code, isFresh: Date.now() - stat.mtimeMs < RENEW_AFTER_MS };
  } finally {
    fs.closeSync(descriptor);
  }
}

function writeCache(file: string, script: vm.Script): void {
  const [folder, temporary] = [path.dirname(file), `${file}.${process.pid}`];
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const code = script.createCachedData();
  fs.writeFileSync(temporary, code, { mode: 0o600 });
  fs.appendFileSync(temporary, code);
  fs.renameSync(temporary, file);
  for (const name of fs.readdirSync(folder)) {
    const other = path.join(folder, name);
    if (Date.now() - fs.statSync(other).mtimeMs > FORGET_AFTER_MS) fs.rmSync(other);
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export class CodeCache {
  readonly #unsaved = new Map<string, vm.Script>();

  /** `key` tells one build and one use of it from another. */
  constructor(private readonly key: string) {}

  get isSaved(): boolean {
    return this.#unsaved.size === 0;
  }

  /** The bundle is ASCII, which loads faster and takes half the memory. */
  compile(filename: string): vm.Script {
    const name = `${path.basename(filename, '.js')}-${this.key}-${process.versions.v8}-${process.arch}.cache`;
    const file = attempt(() => path.join(cacheFolder(), name));
    const cache = file === undefined ? undefined : attempt(() => readCache(file));
    const script = new vm.Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData: cache?.code });
    if (file !== undefined && (!cache?.isFresh || script.cachedDataRejected)) this.#unsaved.set(file, script);
    return script;
  }

  save(): void {
    for (const [file, script] of this.#unsaved) attempt(() => writeCache(file, script));
    this.#unsaved.clear();
  }
}
