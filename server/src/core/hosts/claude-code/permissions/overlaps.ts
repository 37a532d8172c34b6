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
  path: PathOutline | undefined;
}

type Pair = { narrow: Outline; wide: Outline; kind: keyof Overlap };

/** Of rules that begin alike, or name one folder, only so many are tried. That keeps the time in step with the list. */
const MOST_ALIKE = { covering: 300, pathsCovering: 50 };
/** Up to so many new rules are held against all others. For more, an index is quicker. */
const FEW = 4;

const outlineOf = perText((rule): Outline => {
  const parsed = parseRule(rule);
  const { wildcards, texts, width } = textOutlineOf(parsed);
  return { rule, wildcards, texts, width, path: pathOutlineOf(parsed) };
});

function addIfPair(narrow: Outline, wide: Outline, kind: Pair['kind'], pairs: Pair[]): void {
  if (narrow.rule === wide.rule) return;
  const isPair =
    kind === 'covering' ? coversText(wide, narrow) : wide.path && narrow.path && mayCoverPaths(wide.path, narrow.path);
  if (isPair) pairs.push({ narrow, wide, kind });
}

function pairsByIndex(outlines: readonly Outline[]): Pair[] {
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

  const pairs: Pair[] = [];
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

/** Most edits change one rule, so the pairs of the last list are kept. */
let last = { outlines: new Map<string, Outline>(), pairs: [] as Pair[] };

function pairsIn(outlines: Map<string, Outline>, added: readonly Outline[]): Pair[] {
  if (added.length > FEW) return pairsByIndex([...outlines.values()]);
  const pairs = last.pairs.filter(({ narrow, wide }) => outlines.has(narrow.rule) && outlines.has(wide.rule));
  for (const one of added) {
    for (const kind of one.path ? (['covering', 'pathsCovering'] as const) : (['covering'] as const)) {
      outlines.forEach((other) => {
        addIfPair(one, other, kind, pairs);
        addIfPair(other, one, kind, pairs);
      });
    }
  }
  return pairs;
}

/** Has only the rules that are written twice, that cover another, or that are covered. */
export function overlapsIn(rules: readonly string[]): Map<string, Overlap> {
  const outlines = new Map<string, Outline>();
  const added: Outline[] = [];
  const widerThan = new Map<string, Record<Pair['kind'], Set<Outline>>>();
  const involve = (outline: Outline): Record<Pair['kind'], Set<Outline>> => {
    let wider = widerThan.get(outline.rule);
    const itself = outline.texts.length ? [outline] : [];
    if (!wider) widerThan.set(outline.rule, (wider = { covering: new Set(itself), pathsCovering: new Set() }));
    return wider;
  };
  for (const rule of rules) {
    const known = last.outlines.get(rule);
    const outline = known ?? outlineOf(rule);
    const { size } = outlines;
    if (outlines.set(outline.rule, outline).size === size) involve(outline);
    else if (!known) added.push(outline);
  }
  last = { outlines, pairs: pairsIn(outlines, added) };
  for (const { narrow, wide, kind } of last.pairs) {
    involve(wide);
    involve(narrow)[kind].add(wide);
  }

  // The order must not depend on how the list came about.
  const inOrder = (wider: Set<Outline>): string[] =>
    [...wider].sort((a, b) => a.width - b.width || (a.rule < b.rule ? -1 : 1)).map(({ rule }) => rule);
  return new Map(
    [...widerThan].map(([rule, wider]) => [
      rule,
      { covering: inOrder(wider.covering), pathsCovering: inOrder(wider.pathsCovering) },
    ]),
  );
}
