// Strings as Go's JSON decoder reads them.
import { rawText, type StringNode } from '../../syntax/tree';

export type TextOf = (node: StringNode) => string;

/** Half a surrogate pair, which an escape can write, becomes U+FFFD. */
export const wellFormed: TextOf = ({ value }) => value.replace(/\p{Cs}/gu, '\uFFFD');

/** Field names match in any case, and by Unicode's folding the Kelvin sign is a k and the long s an s. */
export function foldedName(name: string): string {
  return name.replace(/[A-Z\u212A\u017F]/g, (letter) => (letter === '\u017F' ? 's' : letter.toLowerCase()));
}

const REPLACED = /\uFFFD+/g;
/** Over one character for each byte: a valid sequence, or else one bad byte. */
const SEQUENCE =
  /([\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|(?:[\xe1-\xec\xee\xef]|\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** For a text that is not valid UTF-8. Go gives one U+FFFD for each bad byte, where ours has one for a broken sequence. */
export function lossyText(text: string, bytes: Uint8Array): TextOf {
  const asGo = Array.from(bytes, (byte) => String.fromCharCode(byte))
    .join('')
    .replace(SEQUENCE, (sequence, valid) => (valid && sequence !== '\xef\xbf\xbd' ? '.' : '\uFFFD'));
  const goRuns = asGo.match(REPLACED) ?? [];
  const runs = new Map([...text.matchAll(REPLACED)].map(({ index }, at) => [index, goRuns[at]]));
  return (node) => {
    const raw = rawText(node).replace(REPLACED, (run, at: number) => runs.get(node.start + at) ?? run);
    return wellFormed({ ...node, value: JSON.parse(raw) as string });
  };
}

const UTF8 = new TextEncoder();

export const byteLength = (text: string): number => UTF8.encode(text).length;
