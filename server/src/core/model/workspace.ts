import { MAX_FILE_BYTES, REGEX_BUDGET_MS } from '../base/limits';
import type { FileStat, FolderEntry, Machine } from '../base/machine';
import { nextMoment } from '../base/memo';
import { basename, dirname, upwards } from '../base/paths';
import { decode, Source, type Unreadable } from '../syntax/source';
import { joinDocuments, type HostDocument } from './document';
import type { HostDefinition } from './host';
import type { Typing } from './typing';

export type Host = HostDefinition<Workspace> & {
  /** Its files are those that other hosts' files name, so it is asked only about a file that they have passed over. */
  opensLinkedFiles?: boolean;
};

export interface WorkspaceSetup {
  machine: Machine;
  hosts: readonly Host[];
  /** `project`: judge a file without the user's and the managed layers, so that every machine says the same. */
  reach: 'project' | 'machine';
  /** The folders that are open in an editor. */
  folders?: Iterable<string>;
}

/** Files as they stand in an editor or after a fix; null for one that is gone. */
export type Unsaved = ReadonlyMap<string, Source | null>;

const TOO_LARGE: Unreadable = {
  cause: 'limit',
  reason: `This file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB, so Hookline does not check it.`,
};

/** The files at one moment. All that is worked out from them is remembered here, and goes when it does. */
export class Workspace {
  readonly machine: Machine;
  readonly hosts: readonly Host[];
  readonly reach: WorkspaceSetup['reach'];
  readonly folders: Iterable<string>;
  /** What went wrong in Hookline's own rules. A file that one failed on may not be clean. */
  readonly failures: string[] = [];
  readonly #results = new Map<string, unknown>();
  readonly #stats = new Map<string, FileStat | undefined>();
  readonly #regexTime = new Map<Source, number>();

  constructor(
    setup: WorkspaceSetup,
    readonly unsaved: Unsaved = new Map(),
    /** Outlives the moment, so that a file that did not change is not read or parsed again. */
    private readonly saved = new Map<string, { stamp: string; source: Source }>(),
    /** Set while nothing changes but one file's text. */
    readonly typing?: Typing,
  ) {
    ({ machine: this.machine, hosts: this.hosts, reach: this.reach, folders: this.folders = [] } = setup);
  }

  /** The next moment. */
  with(unsaved: Unsaved, typing?: Typing): Workspace {
    nextMoment();
    return new Workspace(this, unsaved, this.saved, typing);
  }

  /** Keys start with the name of the host or feature that owns them. */
  memo<T>(key: string, compute: () => T): T {
    if (!this.#results.has(key)) this.#results.set(key, compute());
    return this.#results.get(key) as T;
  }

  stat(path: string): FileStat | undefined {
    const unsaved = this.unsaved.get(path);
    if (unsaved === null) return undefined;
    if (!this.#stats.has(path)) this.#stats.set(path, this.machine.files.stat(path));
    const onDisk = this.#stats.get(path);
    if (onDisk && unsaved?.storage.executable) return { ...onDisk, executable: true };
    return onDisk ?? (unsaved && { kind: 'file', size: unsaved.text.length, executable: undefined, stamp: '' });
  }

  isFile(path: string): boolean {
    return this.stat(path)?.kind === 'file';
  }

  isFolder(path: string): boolean {
    return this.stat(path)?.kind === 'directory';
  }

  list(folder: string): FolderEntry[] {
    return this.memo(`list:${folder}`, () => {
      const entries = this.machine.files
        .list(folder)
        .filter(({ name }) => this.unsaved.get(`${folder}/${name}`) !== null);
      const added = [...this.unsaved.keys()]
        .filter((path) => dirname(path) === folder && this.unsaved.get(path))
        .map((path): FolderEntry => ({ name: basename(path), kind: 'file' }))
        .filter(({ name }) => !entries.some((entry) => entry.name === name));
      return added.length ? [...entries, ...added].sort((a, b) => (a.name < b.name ? -1 : 1)) : entries;
    });
  }

  realPath(path: string): string {
    return this.memo(`real:${path}`, () => this.machine.files.realPath(path));
  }

  /** The nearest folder, from this one upwards, that holds `name`. */
  findUp(folder: string, name: string): string | undefined {
    return this.memo(`up:${name}:${folder}`, () => {
      if (this.stat(`${folder.replace(/\/$/, '')}/${name}`)) return folder;
      const [, parent] = upwards(folder);
      return parent === undefined ? undefined : this.findUp(parent, name);
    });
  }

  /** Undefined for a missing file. One that cannot be read gives an empty source that says why. */
  read(path: string): Source | undefined {
    const unsaved = this.unsaved.get(path);
    if (!unsaved) return unsaved === null ? undefined : this.readSaved(path);
    unsaved.home = this.machine.home;
    if (unsaved.text.length <= MAX_FILE_BYTES) return unsaved;
    return this.memo(`large:${path}`, () => new Source(path, '', undefined, TOO_LARGE));
  }

  /** The file on disk, whatever is unsaved. */
  readSaved(path: string): Source | undefined {
    const stat = this.unsaved.has(path) ? this.machine.files.stat(path) : this.stat(path);
    if (!stat) return undefined;
    const known = this.saved.get(path);
    if (known?.stamp === stat.stamp) return known.source;
    const source = this.#load(path, stat);
    source.home = this.machine.home;
    this.saved.set(path, { stamp: stat.stamp, source });
    return source;
  }

  /** The file as the hosts that read it see it. A file that is not ours is not remembered. */
  document(path: string): HostDocument | undefined {
    return this.ownDocument(path) ?? this.#open(path, true);
  }

  /** The same, but not for a file that is ours only because another names it, as a hook does its script. */
  ownDocument(path: string): HostDocument | undefined {
    return this.#open(path, false);
  }

  /** Runs a file's own regular expressions. Gives undefined once they have used up that file's time. */
  runRegex<T>(source: Source, work: () => T, isQuick = false): T | undefined {
    // Starting the watchdog costs more than a quick expression does, and on a busy machine would use the budget up.
    if (isQuick) return work();
    const left = this.#regexTime.get(source) ?? REGEX_BUDGET_MS;
    if (left < 1) return undefined;
    const started = performance.now();
    const result = this.machine.within(left, work);
    this.#regexTime.set(source, left - (performance.now() - started));
    return result;
  }

  #open(path: string, isLinked: boolean): HostDocument | undefined {
    const key = `${isLinked ? 'linked' : 'document'}:${path}`;
    if (this.#results.has(key)) return this.#results.get(key) as HostDocument;
    const document = joinDocuments(
      this.hosts.flatMap((host) => (Boolean(host.opensLinkedFiles) === isLinked && host.open(path, this)) || []),
    );
    return document && this.memo(key, () => document);
  }

  #load(path: string, { kind, size, problem }: FileStat): Source {
    const fault = (reason: string): Source => new Source(path, '', undefined, { cause: 'fault', reason });
    if (problem) return fault(`This file cannot be read: ${problem}.`);
    if (kind !== 'file') {
      return fault(`This is ${kind === 'directory' ? 'a folder' : 'a pipe, socket or device'}, not a regular file.`);
    }
    if (size > MAX_FILE_BYTES) return new Source(path, '', undefined, TOO_LARGE);
    try {
      return decode(path, this.machine.files.read(path));
    } catch (error) {
      return fault(`This file cannot be read: ${error instanceof Error ? error.message : String(error)}.`);
    }
  }
}
