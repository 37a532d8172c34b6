import { perText } from '../../../memo';

/** The literal pieces between the stars of a pattern. */
export type Wildcard = readonly string[];

export function matchesWildcard(pieces: Wildcard, text: string): boolean {
  const [first = '', last = ''] = [pieces[0], pieces.at(-1)];
  if (pieces.length === 1) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.endsWith(last) && text.length - last.length >= position;
}

/** The patterns that a Bash rule stands for. `git *` and `git:*` also match a bare `git`. */
export const commandWildcards = perText((content: string): Wildcard[] => {
  const prefix = /^(.+):\*$/s.exec(content)?.[1];
  if (prefix !== undefined) return [[prefix], [`${prefix} `, '']];
  const pieces = content.split(/(?<!\\)\*/).map((piece) => piece.replaceAll('\\*', '*'));
  const [first = '', second] = pieces;
  return pieces.length === 2 && second === '' && first.endsWith(' ') ? [[first.slice(0, -1)], pieces] : [pieces];
}, 20_000);
