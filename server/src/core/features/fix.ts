import type { Change, Fix } from '../rule';
import { Source } from '../source';
import { applyEdits, editInSource, joinStringEdits, type Edit } from '../syntax/edits';
import type { Workspace } from '../workspace';
import { checkFile } from './check';

/** One fix can uncover the next mistake. More rounds than this mean that two fixes undo each other. */
const MOST_ROUNDS = 20;

/** A fix's changes with every edit made an edit to its file; undefined where a file cannot be written back whole. */
export function changesOf(fix: Fix): Change[] | undefined {
  const changes = fix.changes().map((change) => ('passage' in change ? editInSource(change) : change));
  const isWritable = (change: Change | undefined): change is Change =>
    change !== undefined &&
    !('passage' in change && (change.passage.source.storage.lossy || change.passage.source.unreadable));
  if (!changes.every(isWritable)) return undefined;
  const edits = changes.filter((change) => 'passage' in change);
  return [...joinStringEdits(edits), ...changes.filter((change) => !('passage' in change))];
}

function filesOf(change: Change): string[] {
  if ('passage' in change) return [change.passage.source.path];
  if ('move' in change) return [change.move, change.to];
  return ['remove' in change ? change.remove : change.reencode];
}

/** A file that cannot be written back whole is not moved, removed or saved in another encoding. */
function canCarryOut(change: Change, workspace: Workspace): boolean {
  if ('passage' in change) return true;
  const source = workspace.read(filesOf(change)[0] ?? '');
  return source !== undefined && !source.unreadable && !source.storage.lossy;
}

/** Changes that can be made together: no two touch the same text, or a file that one of them moves. */
class Batch {
  readonly #edits = new Map<string, Edit[]>();
  readonly #others: Exclude<Change, Edit>[] = [];

  add(changes: Change[]): boolean {
    if (changes.some((change) => this.#clashesWith(change))) return false;
    for (const change of changes) {
      if (!('passage' in change)) this.#others.push(change);
      else {
        const { path } = change.passage.source;
        if (!this.#edits.get(path)?.push(change)) this.#edits.set(path, [change]);
      }
    }
    return true;
  }

  get moves(): { move: string; to: string }[] {
    return this.#others.filter((change) => 'move' in change);
  }

  #clashesWith(change: Change): boolean {
    const files = filesOf(change);
    if (this.#others.flatMap(filesOf).some((file) => files.includes(file))) return true;
    const edits = this.#edits.get(files[0] ?? '') ?? [];
    if (!('passage' in change)) return files.some((file) => this.#edits.has(file));
    return edits.some(({ start, end }) => start <= change.end && change.start <= end);
  }

  applyTo(workspace: Workspace): Workspace {
    const files = new Map(workspace.unsaved);
    for (const [path, edits] of this.#edits) {
      const { text, storage } = (edits[0] as Edit).passage.source;
      files.set(path, new Source(path, applyEdits(text, edits), storage));
    }
    for (const change of this.#others) {
      const [path = ''] = filesOf(change);
      const source = files.get(path) ?? workspace.read(path);
      if (!source || !canCarryOut(change, workspace)) continue;
      files.set(path, 'reencode' in change ? new Source(path, source.text, change.as) : null);
      if ('move' in change) files.set(change.to, new Source(change.to, source.text, source.storage));
    }
    return workspace.with(files);
  }
}

/** The workspace as it would be after one fix. */
export function applyFix(fix: Fix, workspace: Workspace): Workspace {
  const batch = new Batch();
  batch.add(changesOf(fix) ?? []);
  return batch.applyTo(workspace);
}

export interface Fixed {
  /** Its unsaved files are the result. Nothing is written. */
  workspace: Workspace;
  applied: number;
  /** For each file that was moved, where it is on disk. */
  movedFrom: ReadonlyMap<string, string>;
}

/** Applies, for each finding, the first fix that `accepts` lets through, until none is left. */
export function fixAll(paths: readonly string[], start: Workspace, accepts: (fix: Fix) => boolean): Fixed {
  let [workspace, applied] = [start, 0];
  const movedFrom = new Map<string, string>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const batch = new Batch();
    const before = applied;
    const created = [...workspace.unsaved.keys()].filter((path) => !start.stat(path));
    for (const finding of [...paths, ...created].flatMap((path) => checkFile(path, workspace))) {
      const fix = finding.fixes?.find(accepts);
      const changes = fix && changesOf(fix);
      if (changes?.every((change) => canCarryOut(change, workspace)) && batch.add(changes)) applied++;
    }
    if (applied === before) break;
    workspace = batch.applyTo(workspace);
    for (const { move, to } of batch.moves) movedFrom.set(to, movedFrom.get(move) ?? move);
  }
  return { workspace, applied, movedFrom };
}
