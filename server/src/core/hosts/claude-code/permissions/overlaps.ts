// Finds the few rules of a long list that have to do with each other, without trying every pair.
import { commonEnds } from '../../../base/common-ends';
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

/** The rules that were not tried as the wider of a pair, since too many before them are alike. */
type Untried = Record<Pair['kind'], Set<string>>;

/** What rules that are alike have in common. */
const keyOf = ({ wildcards, path }: Outline, kind: Pair['kind']): string | undefined =>
  kind === 'covering' ? wildcards[0]?.[0] : path && (path.names.at(-1) ?? '');

function pairsByIndex(written: readonly Outline[], untried: Untried): Pair[] {
  const pairs: Pair[] = [];
  const seen = new Set<string>();
  const outlines = written.filter((one) => {
    if (seen.has(one.rule)) pairs.push({ narrow: one, wide: one, kind: 'covering' });
    return !seen.has(one.rule) && seen.add(one.rule);
  });
  const index = { covering: new Map<string, Outline[]>(), pathsCovering: new Map<string, Outline[]>() };
  for (const kind of KINDS) {
    for (const outline of outlines) {
      const key = keyOf(outline, kind);
      if (key === undefined) continue;
      const alike = index[kind].get(key);
      if (!alike) index[kind].set(key, [outline]);
      else if (alike.length < MOST_ALIKE[kind]) alike.push(outline);
      else untried[kind].add(outline.rule);
    }
  }
  // Only a rule with a wildcard can cover a longer one.
  const stems = outlines.filter(({ wildcards }) => wildcards.some(({ length }) => length > 1));
  const lengths = [...new Set(stems.map(({ width }) => width))];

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

/** Whether so many others are like it that its coming or going changes which of them are tried. */
function isInCrowd(one: Outline, others: readonly Outline[]): boolean {
  return KINDS.some((kind) => {
    const key = keyOf(one, kind);
    let alike = 0;
    return key !== undefined && others.some((other) => keyOf(other, kind) === key && ++alike >= MOST_ALIKE[kind]);
  });
}

function pairsWith(one: Outline, others: readonly Outline[], untried: Untried): Pair[] {
  const pairs: Pair[] = [];
  for (const other of others) {
    if (one.tool && other.tool && one.tool !== other.tool) continue;
    if (one.rule === other.rule) pairs.push({ narrow: one, wide: other, kind: 'covering' });
    for (const kind of KINDS) {
      addIfPair(one, other, kind, pairs);
      addIfPair(other, one, kind, pairs);
    }
  }
  return pairs.filter(({ narrow, wide, kind }) => narrow.rule === wide.rule || !untried[kind].has(wide.rule));
}

const noneUntried = (): Untried => ({ covering: new Set(), pathsCovering: new Set() });

/** Most edits change one rule, so the pairs of the last list are kept. */
let last = { rules: [] as readonly string[], outlines: [] as Outline[], pairs: [] as Pair[], untried: noneUntried() };

function pairsIn(rules: readonly string[]): Pair[] {
  const { head, tail } = commonEnds(rules, last.rules);
  const [added, gone] = [rules.slice(head, rules.length - tail), last.rules.slice(head, last.rules.length - tail)];
  // A rule that was written twice may still be there.
  const hadTwin = (rule: string): boolean => last.rules.indexOf(rule) !== last.rules.lastIndexOf(rule);
  const others = last.outlines.toSpliced(head, gone.length);
  const isCrowded = (rule: string): boolean => isInCrowd(outlineOf(rule), others);
  const mayMakeRoom = KINDS.some((kind) => last.untried[kind].size > 0) ? gone : [];
  if (added.length > 1 || gone.length > 1 || gone.some(hadTwin) || [...added, ...mayMakeRoom].some(isCrowded)) {
    const [outlines, untried] = [rules.map((rule) => outlineOf(rule)), noneUntried()];
    last = { rules, outlines, pairs: pairsByIndex(outlines, untried), untried };
  } else {
    const { untried } = last;
    const kept = last.pairs.filter(({ narrow, wide }) => narrow.rule !== gone[0] && wide.rule !== gone[0]);
    const fresh = added.map((rule) => outlineOf(rule));
    const pairs = kept.concat(fresh.flatMap((one) => pairsWith(one, others, untried)));
    last = { rules, outlines: others.toSpliced(head, 0, ...fresh), pairs, untried };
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
