import { commonEnds } from '../base/common-ends';
import type { Fix } from '../model/rule';
import type { Workspace } from '../model/workspace';
import { replaceSpan, type Edit } from '../syntax/edits';
import type { Source } from '../syntax/source';
import { changesOf, fixAll } from './fix';

/** One edit, from the first line that differs to the last. */
function differingLines(source: Source, text: string): Edit {
  const [before, after] = [source.text.split(/(?<=\n)/), text.split(/(?<=\n)/)];
  const { head, tail } = commonEnds(before, after);
  const [start, end] = [head, before.length - tail].map((lines) => before.slice(0, lines).join('').length);
  return replaceSpan(source.span(start ?? 0, end), after.slice(head, after.length - tail).join(''));
}

/** All the safe fixes of a file. They are made on save, unseen, so those that touch another file are left out. */
export function safeFixesOf(path: string, workspace: Workspace): Edit[] {
  const staysInFile = (fix: Fix): boolean =>
    fix.safe &&
    (changesOf(fix, workspace)?.every((change) => 'buffer' in change && change.buffer.source.path === path) ?? false);
  const [before, after] = [workspace.read(path), fixAll([path], workspace, staysInFile).workspace.read(path)];
  return before && after && before.text !== after.text ? [differingLines(before, after.text)] : [];
}
