// Finds the few rules of a long list that have to do with each other, without trying every pair.
import { perText } from '../../../base/memo';
import { parseRule } from './parse';
import { mayCoverPaths, pathOutlineOf, type PathOutline } from './path-cover';
import { coversText, textOutlineOf, type TextOutline } from './text-cover';

export interface Overlap {
  /** The rules that are sure to match every call that this one does, itself too. The widest come first. */
  covering: string[];
  /** Path rules that may cover it as gitignore patterns, which `coversPaths` then tells. */
  pathsCovering: string[];
}

interface Outline extends TextOutline {
  rule: string;
  /** Undefined for a rule that may be about several tools. */
  tool: string | undefined;
  path: PathOutline | undefined;
}

/** A rule that is written twice is a pair with itself. */
type Pair = { narrow: Outline; wide: Outline; kind: keyof Overlap };

/** Of rules that begin alike, or name one folder, only so many are tried. That keeps the time in step with the list. */
const MOST_ALIKE = { covering: 300, pathsCovering: 50 };
const KINDS = ['covering', 'pathsCovering'] as const;

const outlineOf = perText((rule): Outline => {
  const parsed = parseRule(rule);
  const { wildcards, texts, width } = textOutlineOf(parsed);
  const tool = /\*|^mcp__/.test(parsed.tool) ? undefined : parsed.tool;
  return { rule, tool, wildcards, texts, width, path: pathOutlineOf(parsed) };
});

function addIfPair(narrow: Outline, wide: Outline, kind: Pair['kind'], pairs: Pair[]): void {
  if (narrow.rule === wide.rule) return;
  const isPair =
    kind === 'covering' ? coversText(wide, narrow) : wide.path && narrow.path && mayCoverPaths(wide.path, narrow.path);
  if (isPair) pairs.push({ narrow, wide, kind });
}

function pairsByIndex(written: readonly Outline[]): Pair[] {
  const pairs: Pair[] = [];
  const seen = new Set<string>();
  const outlines = written.filter((one) => {
    if (seen.has(one.rule)) pairs.push({ narrow: one, wide: one, kind: 'covering' });
    return !seen.has(one.rule) && seen.add(one.rule);
  });
  const index = { covering: new Map<string, Outline[]>(), pathsCovering: new Map<string, Outline[]>() };
  const file = (kind: Pair['kind'], key: string, outline: Outline): void => {
    const alike = index[kind].get(key);
    if (!alike) index[kind].set(key, [outline]);
    else if (alike.length < MOST_ALIKE[kind]) alike.push(outline);
  };
  for (const outline of outlines) {
    for (const pieces of outline.wildcards) file('covering', pieces[0] ?? '', outline);
    if (outline.path) file('pathsCovering', outline.path.names.at(-1) ?? '', outline);
  }
  // Only a rule with a wildcard can cover a longer one.
  const stems = outlines.flatMap(({ wildcards }) => wildcards.filter(({ length }) => length > 1));
  const lengths = [...new Set(stems.map((pieces) => pieces[0]?.length ?? 0))];

  const tryAll = (kind: Pair['kind'], key: string, narrow: Outline): void =>
    index[kind].get(key)?.forEach((wide) => addIfPair(narrow, wide, kind, pairs));
  for (const narrow of outlines) {
    const text = narrow.texts[0] ?? '';
    tryAll('covering', text, narrow);
    for (const length of lengths) if (length < text.length) tryAll('covering', text.slice(0, length), narrow);
    if (narrow.path) for (const name of new Set(['', ...narrow.path.names])) tryAll('pathsCovering', name, narrow);
  }
  return pairs;
}

function pairsWith(one: Outline, others: readonly Outline[]): Pair[] {
  const pairs: Pair[] = [];
  for (const other of others) {
    if (one.tool && other.tool && one.tool !== other.tool) continue;
    if (one.rule === other.rule) pairs.push({ narrow: one, wide: other, kind: 'covering' });
    for (const kind of KINDS) {
      addIfPair(one, other, kind, pairs);
      addIfPair(other, one, kind, pairs);
    }
  }
  return pairs;
}

/** Most edits change one rule, so the pairs of the last list are kept. */
let last = { rules: [] as readonly string[], outlines: [] as Outline[], pairs: [] as Pair[] };

function pairsIn(rules: readonly string[]): Pair[] {
  const shorter = Math.min(rules.length, last.rules.length);
  let [head, tail] = [0, 0];
  while (head < shorter && rules[head] === last.rules[head]) head++;
  while (head + tail < shorter && rules[rules.length - 1 - tail] === last.rules[last.rules.length - 1 - tail]) tail++;
  const [added, gone] = [rules.slice(head, rules.length - tail), last.rules.slice(head, last.rules.length - tail)];
  // A rule that was written twice may still be there.
  const hadTwin = (rule: string): boolean => last.rules.indexOf(rule) !== last.rules.lastIndexOf(rule);
  if (added.length > 1 || gone.length > 1 || gone.some(hadTwin)) {
    const outlines = rules.map((rule) => outlineOf(rule));
    last = { rules, outlines, pairs: pairsByIndex(outlines) };
  } else {
    const others = last.outlines.toSpliced(head, gone.length);
    const kept = last.pairs.filter(({ narrow, wide }) => narrow.rule !== gone[0] && wide.rule !== gone[0]);
    const fresh = added.map((rule) => outlineOf(rule));
    const pairs = kept.concat(fresh.flatMap((one) => pairsWith(one, others)));
    last = { rules, outlines: others.toSpliced(head, 0, ...fresh), pairs };
  }
  return last.pairs;
}

/** Has only the rules that are written twice, that cover another, or that are covered. */
export function overlapsIn(rules: readonly string[]): Map<string, Overlap> {
  type Wider = Record<Pair['kind'], Map<string, Outline>>;
  const widerThan = new Map<string, Wider>();
  const involve = (outline: Outline): Wider => {
    let wider = widerThan.get(outline.rule);
    if (!wider) widerThan.set(outline.rule, (wider = { covering: new Map(), pathsCovering: new Map() }));
    if (outline.texts.length) wider.covering.set(outline.rule, outline);
    return wider;
  };
  for (const { narrow, wide, kind } of pairsIn(rules)) {
    involve(wide);
    if (narrow.rule !== wide.rule) involve(narrow)[kind].set(wide.rule, wide);
  }

  // The order must not depend on how the list came about.
  const inOrder = (wider: Map<string, Outline>): string[] =>
    [...wider.values()].sort((a, b) => a.width - b.width || (a.rule < b.rule ? -1 : 1)).map(({ rule }) => rule);
  return new Map(
    [...widerThan].map(([rule, wider]) => [
      rule,
      { covering: inOrder(wider.covering), pathsCovering: inOrder(wider.pathsCovering) },
    ]),
  );
}
