// Tells whether an edit stayed within one string of a JSON file, as most keystrokes do.
import { cursorAt, type StringNode, type Tree } from './tree';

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
  try {
    return written.length > 1 && written.endsWith('"') ? (JSON.parse(written) as string) : undefined;
  } catch {
    return undefined;
  }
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
