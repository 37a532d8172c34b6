import type { Fix } from '../../../rule';
import type { Span } from '../../../source';
import { replaceInString } from '../../../syntax/edits';
import { inString } from '../../../syntax/offsets';
import type { StringNode } from '../../../syntax/tree';
import type { Stretch } from './argument';

export interface Replacement extends Stretch {
  text: string;
}

export const spanOf = (node: StringNode, { pos, end }: Stretch): Span => inString(node, pos, end);

export function stretchOf(match: RegExpExecArray, offset = 0): Stretch {
  return { pos: offset + match.index, end: offset + match.index + match[0].length };
}

/** A mended command starts to act, so such a fix is not safe. */
export function replacing(title: string, node: StringNode, ...replacements: Replacement[]): Fix {
  const changes: Fix['changes'] = () => replacements.map(({ pos, end, text }) => replaceInString(node, pos, end, text));
  return { title, safe: false, changes };
}
