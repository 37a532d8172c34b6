// Tells whether an edit stayed within one string of a JSON file, as most keystrokes do.
import { jsonValueOf } from '../base/json-value';
import type { TextBuffer } from './source';
import {
  adopt,
  append,
  cursorAt,
  type ArrayNode,
  type Node,
  type ObjectNode,
  type StringNode,
  type Tree,
} from './tree';

/** The only value that differs from the file's last version. No line has moved. */
export interface TypedString {
  node: StringNode;
  /** Its last value. */
  before: string;
  /** By how many characters it has grown. */
  growth: number;
}

/** By halving, since the engine compares whole texts far faster than a loop does. */
function firstDifference(one: string, other: string): number {
  let [low, high] = [0, Math.min(one.length, other.length)];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (one.slice(low, middle) === other.slice(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

function valueOfString(written: string): string | undefined {
  const value = written.endsWith('"') ? jsonValueOf(written) : undefined;
  return typeof value === 'string' ? value : undefined;
}

export function typedString({ root, buffer: { text }, syntax, problems }: Tree, last: string): TypedString | undefined {
  if (syntax !== 'json' || problems.length > 0) return undefined;
  const offset = firstDifference(text, last);
  const { node, onName } = cursorAt(root, offset) ?? {};
  if (node?.kind !== 'string' || onName || offset === node.start) return undefined;
  const growth = text.length - last.length;
  const before = valueOfString(last.slice(node.start, Math.max(0, node.end - growth)));
  return before !== undefined && last.slice(node.end - growth) === text.slice(node.end)
    ? { node, before, growth }
    : undefined;
}

/** The tree of a buffer that differs from a parsed one within one string. Copying takes a third of the time of parsing. */
export function retyped(tree: Tree, buffer: TextBuffer): Tree | undefined {
  // Seen from the old tree, it is the new text that came before.
  const typed = typedString(tree, buffer.text);
  if (!typed || !tree.root) return undefined;
  const syntax = 'json';
  const shift = (offset: number): number => (offset > typed.node.start ? offset - typed.growth : offset);
  const copy = (node: Node): Node => {
    const start = shift(node.start);
    const end = shift(node.end);
    if (node.kind === 'string') {
      const value = node === typed.node ? typed.before : node.value;
      return { kind: 'string', style: 'double', value, buffer, syntax, start, end };
    }
    if (node.kind === 'array') {
      const list: ArrayNode = { kind: 'array', items: [], buffer, syntax, start, end };
      for (const item of node.items) append(list, copy(item));
      return list;
    }
    if (node.kind !== 'object') return { kind: node.kind, value: node.value, buffer, syntax, start, end } as Node;
    const object: ObjectNode = { kind: 'object', written: [], members: new Map(), buffer, syntax, start, end };
    for (const member of node.written) adopt(object, copy(member.name) as StringNode, copy(member));
    return object;
  };
  return { buffer, syntax, root: copy(tree.root), problems: [] };
}
