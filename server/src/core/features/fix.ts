import { basename, dirname, join } from '../base/paths';
import { maskText } from '../base/secrets';
import { detailOf } from '../base/wording';
import type { Change, Fix } from '../model/rule';
import type { Unsaved, Workspace } from '../model/workspace';
import { editInSource, joinStringEdits } from '../syntax/edits';
import { Batch, filesOf } from './fix-batch';
import { checkFile } from './check';

/** One fix can uncover the next mistake. More rounds than this mean that two fixes undo each other. */
const MOST_ROUNDS = 20;

function isLink(path: string, workspace: Workspace): boolean {
  return workspace.realPath(path) !== join(workspace.realPath(dirname(path)), basename(path));
}

/** A file must be one that can be written back whole. A link is not moved, which would cut it off from its target. */
function canCarryOut(change: Change, workspace: Workspace): boolean {
  // A file that is not there is one that the same fix creates.
  if ('makeExecutable' in change && !workspace.stat(change.makeExecutable)) return true;
  const source = 'buffer' in change ? change.buffer.source : workspace.read(filesOf(change)[0] ?? '');
  if (!source || source.unreadable || source.storage.lossy) return false;
  return !('move' in change && isLink(change.move, workspace));
}

function workOut(fix: Fix, workspace: Workspace): Change[] | undefined {
  try {
    const changes = fix.changes().map((change) => ('buffer' in change ? editInSource(change) : change));
    if (!changes.every((change): change is Change => change !== undefined && canCarryOut(change, workspace)))
      return undefined;
    const edits = changes.filter((change) => 'buffer' in change);
    return [...joinStringEdits(edits), ...changes.filter((change) => !('buffer' in change))];
  } catch (error) {
    workspace.machine.log(maskText(`The fix "${fix.title}" failed: ${detailOf(error)}`));
    return undefined;
  }
}

/** A fix's changes with every edit made an edit to its file; undefined where they cannot all be made. */
export function changesOf(fix: Fix, workspace: Workspace): Change[] | undefined {
  // Many findings may share one fix that mends them all.
  const known = workspace.memo('fix:changes', () => new Map<Fix['changes'], Change[] | undefined>());
  if (!known.has(fix.changes)) known.set(fix.changes, workOut(fix, workspace));
  return known.get(fix.changes);
}

/** The workspace as it would be after one fix. */
export function applyFix(fix: Fix, workspace: Workspace): Workspace {
  const batch = new Batch();
  batch.add(changesOf(fix, workspace) ?? []);
  return batch.applyTo(workspace);
}

export const executablesIn = (files: Unsaved): string[] =>
  [...files.keys()].filter((path) => files.get(path)?.storage.executable);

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
      const changes = fix && changesOf(fix, workspace);
      if (changes && batch.add(changes)) applied++;
    }
    if (applied === before) break;
    workspace = batch.applyTo(workspace);
    for (const { move, to } of batch.moves) movedFrom.set(to, movedFrom.get(move) ?? move);
  }
  return { workspace, applied, movedFrom };
}
