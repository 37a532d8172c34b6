// Finds a stricter path rule that covers an allow rule as gitignore patterns do: `*.pem` covers `keys/a.pem`.
import { once } from '../../../memo';
import { anchored, pathMatcher, type PathPattern } from './match-path';
import type { WrittenRule } from './written-rules';

type Rule = Pick<WrittenRule, 'behavior' | 'parsed'>;

/** Stands for any name, so that only a star matches it. */
const ANY = '\u0001';
/** No real folders, so that the answer is the same on every machine. */
const ANCHORS = { start: `/${ANY}start`, home: `/${ANY}home`, slash: `/${ANY}start` };
/** Each is tried on each allow rule. */
const MOST_PATTERNS = 100;

/** Paths such that a pattern that matches them all matches all that this allow rule does. */
function samplesOf(entry: PathPattern): string[] {
  const { root, pattern } = anchored(entry);
  const atAnyDepth = /\/./.test(pattern) ? pattern : `**/${pattern}`;
  const inside = atAnyDepth.replace(/\/$/, '/*').replace(/^\//, '');
  return ['', `${ANY}/`].map(
    (folders) =>
      `${root.replace(/\/$/, '')}/${inside
        .replaceAll('**/', folders)
        .replace(/\*\*$/, folders + ANY)
        .replaceAll('*', ANY)}`,
  );
}

/** `startsAtProject` says whether one leading slash means the project in a rule's file. */
export function pathShadowing<Written extends Rule>(
  stricter: readonly Written[],
  startsAtProject: (rule: Written) => boolean,
): (rule: Written) => Written | undefined {
  const patternOf = (rule: Written): (PathPattern & { rule: Written })[] => {
    const { tool, content } = rule.parsed;
    if ((tool !== 'Read' && tool !== 'Edit') || content === undefined) return [];
    // More stars can make a pattern backtrack for long.
    if (
      /[?[\\!]|.\/\//.test(content) ||
      content.split('*').length > 7 ||
      content.split('**').length > 3 ||
      content.length > 200
    )
      return [];
    return /^\/(?!\/)/.test(content) && !startsAtProject(rule) ? [] : [{ content, anchors: ANCHORS, rule }];
  };
  const matcherFor = (tool: string): (() => (path: string) => { rule: Written } | undefined) =>
    once(() => {
      const patterns = stricter.filter(({ parsed }) => parsed.tool === tool).flatMap(patternOf);
      return pathMatcher(patterns.slice(0, MOST_PATTERNS), 'deny');
    });
  const [read, edit] = [matcherFor('Read'), matcherFor('Edit')];
  return (rule) => {
    const [pattern] = rule.behavior === 'allow' ? patternOf(rule) : [];
    if (!pattern) return undefined;
    const [first, second] = samplesOf(pattern).map((path) => (rule.parsed.tool === 'Read' ? read : edit)()(path)?.rule);
    return first === second ? first : undefined;
  };
}
