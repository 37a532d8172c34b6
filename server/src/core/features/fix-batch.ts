// The changes of many fixes, made in one step.
import type { Change } from '../model/rule';
import type { Workspace } from '../model/workspace';
import { applyEdits, type Edit } from '../syntax/edits';
import { Source } from '../syntax/source';
import type { Node } from '../syntax/tree';
import { countWhile } from '../base/sorted';

export function filesOf(change: Change): string[] {
  if ('buffer' in change) return [change.buffer.source.path];
  if ('move' in change) return [change.move, change.to];
  if ('makeExecutable' in change) return [change.makeExecutable];
  return ['remove' in change ? change.remove : change.reencode];
}

/** Changes that can be made together: no two touch the same text, add the same member, or touch a file that one of them moves. */
export class Batch {
  /** For each file, in the order of their places. */
  readonly #edits = new Map<string, Edit[]>();
  readonly #addedKeys = new Map<Node | undefined, Set<string>>();
  readonly #others: Exclude<Change, Edit>[] = [];
  readonly #filesOfOthers = new Set<string>();

  add(changes: readonly Change[]): boolean {
    if (changes.some((change) => this.#clashesWith(change))) return false;
    for (const change of changes) {
      if ('buffer' in change) this.#addEdit(change);
      else {
        this.#others.push(change);
        for (const file of filesOf(change)) this.#filesOfOthers.add(file);
      }
    }
    return true;
  }

  get moves(): { move: string; to: string }[] {
    return this.#others.filter((change) => 'move' in change);
  }

  #addEdit(edit: Edit): void {
    const { buffer, start, end, adds } = edit;
    const edits = this.#edits.get(buffer.source.path) ?? [];
    this.#edits.set(buffer.source.path, edits);
    edits.splice(
      countWhile(edits, (other) => other.start < start || (other.start === start && other.end <= end)),
      0,
      edit,
    );
    if (adds) this.#addedKeys.set(adds.object, (this.#addedKeys.get(adds.object) ?? new Set<string>()).add(adds.key));
  }

  #clashesWith(change: Change): boolean {
    const files = filesOf(change);
    if (files.some((file) => this.#filesOfOthers.has(file))) return true;
    if (!('buffer' in change)) return files.some((file) => this.#edits.has(file));
    if (change.adds && this.#addedKeys.get(change.adds.object)?.has(change.adds.key)) return true;
    const edits = this.#edits.get(change.buffer.source.path) ?? [];
    const before = edits[countWhile(edits, ({ start }) => start <= change.end) - 1];
    return before !== undefined && change.start <= before.end;
  }

  applyTo(workspace: Workspace): Workspace {
    const files = new Map(workspace.unsaved);
    for (const [path, edits] of this.#edits) {
      const { text, storage } = (edits[0] as Edit).buffer.source;
      files.set(path, new Source(path, applyEdits(text, edits), storage));
    }
    for (const change of this.#others) {
      const [path = ''] = filesOf(change);
      const source = files.get(path) ?? workspace.read(path);
      if (!source) continue;
      if ('makeExecutable' in change)
        files.set(path, new Source(path, source.text, { ...source.storage, executable: true }));
      else files.set(path, 'reencode' in change ? new Source(path, source.text, change.as) : null);
      if ('move' in change) files.set(change.to, new Source(change.to, source.text, source.storage));
    }
    return workspace.with(files);
  }
}
