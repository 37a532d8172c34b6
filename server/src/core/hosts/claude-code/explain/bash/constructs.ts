// What each piece of shell syntax means to Claude Code's permission check.
import { lookUp } from '../../../../base/json-value';
import { quote } from '../../../../base/wording';
import type { Shell } from '../../../../shell/parser';
import { isQuotedText, withoutQuoted, type Obstacle } from './words';

export const SUBSHELL: Obstacle = { kind: 'checked', what: 'a subshell' };

export const BACKGROUND: Obstacle = { kind: 'checked', what: 'a "&" for the background' };

const CONSTRUCTS: Readonly<Record<string, Obstacle>> = {
  Subshell: SUBSHELL,
  BraceGroup: { kind: 'opaque', what: 'a group in braces' },
  Redirected: { kind: 'opaque', what: 'a redirection of several commands' },
  Case: { kind: 'opaque', what: 'a case statement' },
  Function: { kind: 'opaque', what: 'a function' },
  Select: { kind: 'opaque', what: 'a select statement' },
  Coproc: { kind: 'opaque', what: 'a coprocess' },
  ArithmeticFor: { kind: 'opaque', what: 'an arithmetic loop' },
  ArithmeticCommand: { kind: 'opaque', what: 'an arithmetic command' },
};

const IMPURE_SYNTAX: Readonly<Record<string, string>> = {
  If: 'an if statement',
  For: 'a loop',
  While: 'a loop',
  Negation: 'a "!"',
  Time: '"time"',
  Assignment: 'an assignment',
  HereDoc: 'a here-document',
  HereString: 'a here-string',
  SimpleExpansion: 'a variable',
  CommandExpansion: 'a substitution',
  ArithmeticExpansion: 'arithmetic',
};

/** Whether a node lies in something that Claude Code does not look into. */
export function isUnseen(ancestors: readonly Shell.SyntaxNode[]): boolean {
  return ancestors.some(
    (outer, at) =>
      outer.type === 'Coproc' ||
      (outer.type === 'CommandExpansion' && ancestors[at - 1]?.type === 'DoubleQuoted' && isQuotedText(outer)),
  );
}

export function obstacleOf(node: Shell.SyntaxNode, source: string): Obstacle | undefined {
  if (node.type === 'Statement' && node.background) return BACKGROUND;
  if (node.type === 'HereDoc') {
    if (!node.delimiter?.quoted) return { kind: 'opaque', what: 'a here-document whose delimiter has no quotes' };
    if (/^[^\n]*\S/.test(source.slice(node.delimiter.end)))
      return { kind: 'opaque', what: "more on the line after a here-document's delimiter" };
  }
  if (node.type === 'Command') {
    const odd = node.redirects
      .map(({ pos, end }) => source.slice(pos, end))
      .find((text) => /^\d*(<>|[<>]&-)/.test(text));
    if (odd) return { kind: 'opaque', what: quote(odd) };
    if (node.redirects.length && (node.name?.text === '[' || /^[ \t]+#/.test(source.slice(node.end))))
      return { kind: 'opaque', what: 'a redirection after "[ … ]" or before a comment' };
    if (node.name?.text === 'unset' && /^[ \t]+#/.test(source.slice(node.end)))
      return { kind: 'opaque', what: 'a comment after "unset"' };
    const lastWord = (node.args.at(-1) ?? node.name)?.pos ?? Infinity;
    if (node.redirects.some(({ pos }) => pos < lastWord))
      return { kind: 'opaque', what: 'a redirection before its last word' };
  }
  return lookUp(CONSTRUCTS, node.type);
}

export const impureSyntaxOf = ({ type }: Shell.SyntaxNode): string | undefined => lookUp(IMPURE_SYNTAX, type);

/** The kinds of impure syntax that have no node of their own. */
export function impureSyntaxIn(source: string): string | undefined {
  const unquoted = withoutQuoted(source);
  if (/(^|\s)#/.test(unquoted)) return 'a comment';
  if (unquoted.includes('\n')) return 'a line break';
  const special = /(?<=\s)[~=]|[!{}[\u0080-\uffff]/.exec(unquoted)?.[0];
  if (special) return `${quote(special)} outside quotes`;
  const operator = /\|&|&>|>\||(?<=\s)[3-9]>|>&(?!\d)|;(?=\s*$)/.exec(unquoted)?.[0];
  return operator && `this use of ${quote(operator)}`;
}
