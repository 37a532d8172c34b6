import { diff } from '../../core/base/libraries';
import { looseSecretsIn, maskText } from '../../core/base/secrets';
import type { Presenter } from '../../core/model/presenter';
import type { Unsaved, Workspace } from '../../core/model/workspace';
import { paint, printable, type Style } from './terminal';

const STYLES: Record<string, Style> = { '+': 'green', '-': 'red', '\\': 'dim' };

/** Finding the shortest diff costs the square of its length. Past this many lines it is not worth the wait. */
const MOST_CHANGED_LINES = 2000;

function range(start: number, length: number): string {
  return length === 1 ? `${start}` : `${length ? start : start - 1},${length}`;
}

/** A unified diff to read in a terminal, with secrets masked. An undefined text is a file that does not exist. */
export function fileDiff(name: string, before: string | undefined, after: string | undefined): string {
  if (before === after) return '';
  const options = { context: 3, maxEditLength: MOST_CHANGED_LINES };
  const hunks = diff().structuredPatch(name, name, before ?? '', after ?? '', undefined, undefined, options)?.hunks;
  const secrets = [...new Set([before, after].flatMap((text) => looseSecretsIn(text ?? '')))];
  const shown = (line: string): string => {
    const text = maskText(line.replace(/\r$/, ''), secrets).split('\t').map(printable).join('\t');
    const style = STYLES[line.charAt(0)];
    return style ? paint(style, text) : text;
  };
  const lines = [
    paint('bold', `--- ${before === undefined ? '/dev/null' : printable(name)}`),
    paint('bold', `+++ ${after === undefined ? '/dev/null' : printable(name)}`),
    ...(hunks?.flatMap(({ oldStart, oldLines, newStart, newLines, lines: body }) => [
      paint('cyan', `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`),
      ...body.map(shown),
    ]) ?? [paint('dim', `More than ${MOST_CHANGED_LINES} lines change, which is too many to show.`)]),
  ];
  return `${lines.join('\n')}\n`;
}

/** What saving `files` would change in the files as `read` has them. */
export function unifiedDiff(files: Unsaved, read: Workspace, present: Presenter): string {
  return [...files].map(([path, source]) => fileDiff(present.path(path), read.read(path)?.text, source?.text)).join('');
}
