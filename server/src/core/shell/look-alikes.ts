// Characters that a web page or a word processor puts in the place of those that a shell knows.
import { once } from '../base/memo';
import { rangeOfMatch, type Replacement } from './rewrite';

export interface LookAlike extends Replacement {
  /** "a typographic dash (U+2013)" */
  name: string;
}

/** Within another script's words, or an emoji, a joiner is meant. */
const INVISIBLE = /(?<=^|[ -~])[\u00AD\u200B-\u200F\u2060\uFEFF]+(?=[ -~]|$)/g;

type Kind = [pattern: RegExp, name: string, meant: (found: string, after: string) => string];

// A pattern with `\p` takes a millisecond to make.
const allKinds = once((): Kind[] => [
  [INVISIBLE, 'an invisible character', () => ''],
  [/[\u00A0\u2000-\u200A\u202F\u3000]/g, 'a no-break or other special space', () => ' '],
  // Typesetting makes one long dash of `--`, and sometimes of `-`.
  [
    /(?<=^|[\s(])-?[\u2010-\u2015\u2212]+-?(?=[a-z])/gi,
    'a typographic dash',
    (found, after) => (found.length > 1 || /^[a-z][a-z-]{3}/.test(after) ? '--' : '-'),
  ],
  [/[“”„]/g, 'a curly quote', () => '"'],
  [/(?<!\p{L})[‘’]|[‘’](?!\p{L})/gu, 'a curly quote', () => "'"],
]);

const QUOTED = /'[^']*'|"(?:\\.|[^"\\])*"|\\./g;

function find(text: string, kinds: readonly Kind[]): LookAlike[] {
  const found = kinds.flatMap(([pattern, name, meant]) =>
    [...text.matchAll(pattern)].map((match) => {
      const range = rangeOfMatch(match);
      const code = match[0].replace('-', '').charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
      return { ...range, text: meant(match[0], text.slice(range.end, range.end + 4)), name: `${name} (U+${code})` };
    }),
  );
  return found.sort((a, b) => a.pos - b.pos);
}

export const isAscii = (text: string): boolean => !/[\u0080-\uFFFF]/.test(text);

/** In a name or a path, any character that shows may be meant. */
export const invisiblesIn = (text: string): LookAlike[] => find(text, allKinds().slice(0, 1));

/** Between real quotes they are text, and meant. */
export function lookAlikesIn(command: string): LookAlike[] {
  return find(
    command.replace(QUOTED, (quoted) => '"'.repeat(quoted.length)),
    allKinds(),
  );
}

export const adviceOn = ({ text }: LookAlike): string =>
  text ? `Type ${text.trim() || 'a space'} in its place.` : 'Remove it.';
