import { TOOL_SPELLINGS } from '../catalog/tools';

const NAME = /mcp__[\w.*-]+|\w+/g;
const isTool = (word: string): boolean => TOOL_SPELLINGS.includes(word) || word.startsWith('mcp__');

/** The tools that a muddled matcher names, as a plain one. Undefined where it says more, which would be lost. */
export function plainMatcher(text: string): string | undefined {
  if (/!|&&/.test(text)) return undefined;
  const words = (text.match(NAME) ?? []).filter((word) => !/^(tool|tool_name|or)$/i.test(word));
  return words.length > 0 && words.every(isTool) ? words.join('|') : undefined;
}
