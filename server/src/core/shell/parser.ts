// The only module that knows which shell parser we use. Offsets are into the decoded command.
import { forEachChild, parse } from 'unbash';
import type { Command, ParsedScript, SyntaxNode, Word, WordPart } from 'unbash';
import { MAX_ANALYSED_LENGTH } from '../base/limits';
import { perText } from '../base/memo';

export type * as Shell from 'unbash';

/** Generous, since brackets in comments and strings count too. */
const MOST_OPEN_BRACKETS = 1000;

function isNestedTooDeep(text: string): boolean {
  let open = 0;
  for (const [bracket] of text.matchAll(/[(){}]|\$\[|\]/g)) {
    open = ')}]'.includes(bracket) ? Math.max(0, open - 1) : open + 1;
    if (open > MOST_OPEN_BRACKETS) return true;
  }
  return false;
}

/** Parses Bash, of which POSIX shell is a part. */
export const parseShell = perText((command: string): ParsedScript => parse(command));

/** For a file. The parser reads all of it again for each level, so one that is nested without end gets a `RangeError`. */
export function parseShellFile(text: string): ParsedScript {
  if (text.length > MAX_ANALYSED_LENGTH && isNestedTooDeep(text)) throw new RangeError('It is nested too deeply.');
  return parseShell(text);
}

/**
 * Visits a node and all below it, substitutions included. `ancestors` has the outermost first.
 * Backticks that hold escapes are left out: what is in them has no offsets into the command.
 */
export function walkShell(
  node: SyntaxNode,
  visit: (node: SyntaxNode, ancestors: readonly SyntaxNode[]) => void,
  ancestors: SyntaxNode[] = [],
): void {
  if (node.type === 'Script' && node.source !== undefined) return;
  visit(node, ancestors);
  ancestors.push(node);
  forEachChild(node, (inner) => walkShell(inner, visit, ancestors));
  ancestors.pop();
}

/** The parts of a word, with those between double quotes in the place of the quotes. */
export function partsOf({ parts, pos, end, text, value }: Word): WordPart[] {
  if (!parts) return [{ type: 'Literal', pos, end, text, value }];
  return parts.flatMap((part): readonly WordPart[] => (part.type === 'DoubleQuoted' ? part.parts : [part]));
}

/** What these parts stand for, unless the shell has something to expand in them. */
export function literalOf(parts: readonly WordPart[]): string | undefined {
  const values = parts.map((part) =>
    part.type === 'Literal' || part.type === 'SingleQuoted' ? part.value : undefined,
  );
  return values.includes(undefined) ? undefined : values.join('');
}

/** The name of the variable that a node expands. */
export function variableOf(node: SyntaxNode | undefined): string | undefined {
  if (node?.type === 'SimpleExpansion') return node.text.slice(1);
  return node?.type === 'ParameterExpansion' ? node.parameter : undefined;
}

/** A simple command's name and arguments. */
export function wordsOf({ name, args }: Command): Word[] {
  return name ? [name, ...args.filter((argument) => argument.type === 'Word')] : [];
}
