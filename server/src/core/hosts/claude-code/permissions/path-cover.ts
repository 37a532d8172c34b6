// Whether one path rule matches every path that another does, as gitignore patterns go: `*.pem` covers `keys/a.pem`.
import ignore from 'ignore';
import { perObject, perText } from '../../../base/memo';
import { anchored, gitignoreLine } from './match-path';
import type { WrittenRule } from './written-rules';

type Rule = Pick<WrittenRule, 'behavior' | 'parsed'>;

/** Stands for any name, so that only a star matches it. */
const ANY = '\u0001';
const ANCHORS = { start: 'start', home: 'home', slash: 'slash' };
/** These keep a pattern from backtracking for long. */
const MOST = { stars: 3, length: 200 };

const partsOf = perObject(({ content = '' }: Rule['parsed']) => {
  const { root, pattern } = anchored({ content, anchors: ANCHORS });
  const isPlain =
    !/[?[\\!:#]|^\s|\s$|\*\*\*|(^|\/)\.$|.\/\.\//.test(content) &&
    content.length <= MOST.length &&
    content.split(/\*+/).length <= MOST.stars + 1;
  const lineAs = (behavior: Rule['behavior']): string | undefined =>
    isPlain ? gitignoreLine(pattern, behavior) : undefined;
  return { root, lines: { allow: lineAs('allow'), ask: lineAs('ask'), deny: lineAs('deny') } };
});

/** Where a pattern starts: at `start`, `home`, `slash` or `/`. */
export const rootOf = ({ parsed }: Rule): string => partsOf(parsed).root;
const lineOf = ({ behavior, parsed }: Rule): string | undefined => partsOf(parsed).lines[behavior];

/** Paths such that a pattern that matches them all matches all that this one does. */
const samplesOf = perText((line): string[] => {
  const atAnyDepth = /\/./.test(line) || line.startsWith('/') ? line.replace(/^\//, '') : `**/${line}`;
  const [first = '', ...rest] = atAnyDepth.replace(/\/$/, '/*').split(/(?<=^|\/)\*\*\//);
  const deep = `${ANY}/`.repeat(MOST.stars + 1);
  const paths = rest.reduce(
    (starts, piece) => starts.flatMap((start) => [start + piece, start + deep + piece]),
    [first],
  );
  return paths.map((path) => path.replace(/\*+/g, ANY));
});

const matcherOf = perText((line) => ignore({ allowRelativePaths: true }).add(line));

const lineCovers = (wide: string | undefined, narrow: string | undefined, above = ''): boolean =>
  wide !== undefined &&
  narrow !== undefined &&
  samplesOf(narrow).every((path) => path !== '' && matcherOf(wide).ignores(above + path));

/** For rules whose patterns start from the same folder. */
export const coversPaths = (wider: Rule, narrower: Rule): boolean => lineCovers(lineOf(wider), lineOf(narrower));

/** Leaves aside that `name/**` matches the folder itself too. From another start, only a pattern from the root reaches. */
export function coversFiles(wider: Rule, narrower: Rule, startAlike: boolean): boolean {
  if (!startAlike && rootOf(wider) !== '/') return false;
  const line = lineOf(narrower);
  const files = line && narrower.parsed.content?.endsWith('/**') && !line.endsWith('**') ? `${line}/*` : line;
  return lineCovers(lineOf(wider), files, startAlike ? '' : `${ANY}/`);
}

/** What a path rule spells out, in lower case. */
export interface PathOutline {
  tool: string;
  text: string;
  /** Its folders and files that have no star. */
  names: string[];
  /** The text between the stars of the others. */
  pieces: string[];
}

export function pathOutlineOf({ tool, content }: Rule['parsed']): PathOutline | undefined {
  if ((tool !== 'Read' && tool !== 'Edit') || content === undefined) return undefined;
  const text = anchored({ content, anchors: ANCHORS }).pattern.toLowerCase();
  const steps = text.split('/').filter(Boolean);
  const pieces = steps.flatMap((step) => (step.includes('*') ? step.split('*') : [])).filter(Boolean);
  return { tool, text, names: steps.filter((step) => !step.includes('*')), pieces };
}

/** A quick test that few pairs pass, and all that `coversPaths` would. */
export const mayCoverPaths = (wide: PathOutline, narrow: PathOutline): boolean =>
  wide.tool === narrow.tool &&
  wide.names.every((name) => narrow.names.includes(name)) &&
  wide.pieces.every((piece) => narrow.text.includes(piece));
