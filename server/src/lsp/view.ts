import type { Machine } from '../core/base/machine';
import { HOSTS } from '../core/hosts';
import type { Typing } from '../core/model/typing';
import { Workspace } from '../core/model/workspace';
import { WatchedFiles } from '../node/watched-files';
import { OpenFiles, type OpenFile } from './open-files';

/** The open documents over the files on disk. It knows which of those it has looked at, and so what can change it. */
export class View {
  readonly files: WatchedFiles;
  #workspace: Workspace;
  #stale = true;
  #typing: Typing | undefined;

  constructor(
    machine: Machine,
    private readonly open: ReadonlyMap<string, OpenFile>,
    folders: ReadonlySet<string>,
  ) {
    this.files = new WatchedFiles(machine.files);
    this.#workspace = new Workspace({
      machine: { ...machine, files: this.files },
      hosts: HOSTS,
      reach: 'machine',
      folders,
    });
  }

  get workspace(): Workspace {
    if (this.#stale) {
      const unsaved = new OpenFiles(new Map(this.open), (path) => workspace.readSaved(path)?.storage);
      const workspace: Workspace = this.#workspace.with(unsaved, this.#typing);
      [this.#workspace, this.#stale] = [workspace, false];
    }
    return this.#workspace;
  }

  /** Lets go of all that was worked out; with `edited`, of all that the text of that file can change. */
  invalidate(edited?: string): void {
    if (edited !== this.#typing?.path) this.#typing = edited === undefined ? undefined : { path: edited };
    this.#stale = true;
  }

  /** Whether the disk has changed under it. */
  refresh(): boolean {
    const changed = this.files.refresh();
    if (changed) this.invalidate();
    return changed;
  }
}
