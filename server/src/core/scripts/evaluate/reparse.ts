// Parses a file again after an edit, and keeps the parts of its last tree that the edit did not touch.
import type { Parser, Tree, TreeFragment } from '@lezer/common';
import { commonEnds } from '../../base/common-ends';

interface Parse {
  parser: Parser;
  text: string;
  tree: Tree;
}

const MOST_FILES = 4;
const recent = new Map<string, Parse>();

/** Written out, since `TreeFragment`'s own class is in the parsers' bundles, which load on first use. */
function untouched({ text: old, tree }: Parse, text: string): TreeFragment[] {
  const { head, tail } = commonEnds(text, old);
  return [
    { from: 0, to: head, tree, offset: 0, openStart: false, openEnd: true },
    {
      from: text.length - tail,
      to: text.length,
      tree,
      offset: old.length - text.length,
      openStart: true,
      openEnd: false,
    },
  ].filter(({ from, to }) => from < to);
}

export function reparse(parser: Parser, text: string, path: string): Tree {
  const last = recent.get(path);
  const tree = parser.parse(text, last?.parser === parser ? untouched(last, text) : []);
  recent.delete(path);
  recent.set(path, { parser, text, tree });
  for (const oldest of [...recent.keys()].slice(0, -MOST_FILES)) recent.delete(oldest);
  return tree;
}
