// A command line as Claude Code's permission check reads it: simple commands, and what stands in the way of reading.
import { own } from '../../../../json-value';
import { perText } from '../../../../memo';
import { parseShell, walkShell, type Shell } from '../../../../syntax/shell';
import { quote } from '../../../../wording';
import { STEERING_VARIABLE } from './hazards';
import { isQuotedText, readWord, withoutQuoted, type Obstacle, type Variables, type Word } from './words';

const LONGEST_LINE = 10_000;

export interface Redirect {
  direction: 'in' | 'out';
  target: Word;
}

/** A simple command. */
export interface Part {
  /** As written, without its redirections. */
  text: string;
  assignments: string[];
  words: Word[];
  redirects: Redirect[];
  hasHereString?: boolean;
}

export interface Line {
  parts: Part[];
  obstacles: Obstacle[];
  /** What keeps the built-in read-only commands from counting, such as a loop or a comment. */
  ornament?: string;
  /** The whole line with single spaces and no redirections, where it is only commands and operators. */
  joined?: string;
  isPipeline: boolean;
  setsVariables: boolean;
}

export const isOpaque = ({ obstacles }: Line): boolean => obstacles.some(({ kind }) => kind !== 'unruly');

export const SUBSHELL: Obstacle = { kind: 'unruly', what: 'a subshell' };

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

const ORNAMENTS: Readonly<Record<string, string>> = {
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

class Reader {
  readonly line: Line = { parts: [], obstacles: [], isPipeline: false, setsVariables: false };
  readonly variables: Variables = new Map();

  constructor(private readonly source: string) {}

  visit(node: Shell.SyntaxNode, ancestors: readonly Shell.SyntaxNode[]): void {
    const { line } = this;
    if (
      ancestors.some(
        (outer, at) =>
          outer.type === 'CommandExpansion' && ancestors[at - 1]?.type === 'DoubleQuoted' && isQuotedText(outer),
      )
    )
      return;
    if (ancestors.some(({ type }) => type === 'Coproc')) return;
    if (node.type === 'CommandExpansion' && node.script?.source) line.parts.push(...readLine(node.script.source).parts);
    line.ornament ??= own(ORNAMENTS, node.type);
    const construct = own(CONSTRUCTS, node.type);
    if (construct) line.obstacles.push(construct);
    if (node.type === 'Statement' && node.background)
      line.obstacles.push({ kind: 'unruly', what: 'a command in the background' });
    if (node.type === 'HereDoc' && !node.delimiter?.quoted)
      line.obstacles.push({ kind: 'opaque', what: 'a here-document whose delimiter has no quotes' });
    if (node.type === 'HereDoc' && /^[^\n]*[^\s]/.test(this.source.slice(node.delimiter?.end)))
      line.obstacles.push({ kind: 'opaque', what: "more on the line after a here-document's delimiter" });

    if (
      node.type === 'Command' &&
      node.redirects.some(({ pos }) => pos < ((node.args.at(-1) ?? node.name)?.pos ?? Infinity))
    )
      line.obstacles.push({ kind: 'opaque', what: 'a redirection that does not follow its command' });
    if (node.type === 'Command') this.#command(node, ancestors);
    if (node.type === 'TestCommand') this.#test(node);

    if (node.type === 'For') {
      for (const word of node.wordlist ?? []) this.#word(word);
      this.variables.set(node.name.value, { origin: 'loop' });
    }
  }

  #word(word: Shell.Word, role: 'argument' | 'value' | 'other' = 'other'): Word {
    return readWord(word, role, this.variables, this.line.obstacles);
  }

  #redirects(redirects: readonly Shell.Redirection[]): Redirect[] {
    return redirects.flatMap((redirect): Redirect[] => {
      if (redirect.type === 'HereDoc' || !redirect.target) return [];
      const target = this.#word(redirect.target);
      if (redirect.type === 'HereString') return [];
      if (redirect.operator.endsWith('&') && /^\d+$/.test(target.value)) return [];
      return [{ direction: redirect.operator === '<' ? 'in' : 'out', target }];
    });
  }

  #test(node: Shell.TestCommand): void {
    const words: Word[] = [{ text: '[[', value: '[[' }];
    walkShell(node, (inner, ancestors) => {
      if (inner.type === 'Word' && ancestors.at(-1)?.type.startsWith('Test')) words.push(this.#word(inner));
    });
    this.line.parts.push({ text: this.source.slice(node.pos, node.end), assignments: [], words, redirects: [] });
  }

  #command(node: Shell.Command, ancestors: readonly Shell.SyntaxNode[]): void {
    const assignments = node.prefix.filter((item) => item.type === 'Assignment');
    for (const { name, value } of assignments) {
      const word = value.type === 'Word' ? this.#word(value, 'value') : undefined;
      if (!word) this.line.obstacles.push({ kind: 'opaque', what: 'an array' });
      if (node.name) continue;
      this.variables.set(name, word?.isOpen ? { origin: 'output' } : { origin: 'text', value: word?.value });
      if (STEERING_VARIABLE.test(name)) this.line.obstacles.push({ kind: 'unruly', what: `an assignment to ${name}` });
    }
    const isNested = ancestors.some(({ type }) => type === 'For' || type === 'While' || type === 'If');
    const words = [
      ...(node.name ? [this.#word(node.name)] : []),
      ...node.args.map((argument) => {
        if (argument.type === 'Word') return this.#word(argument, isNested ? 'other' : 'argument');
        return {
          ...(argument.value.type === 'Word' && this.#word(argument.value, 'value')),
          text: argument.text,
          value: argument.text,
        };
      }),
    ];
    const written = [...assignments, ...(node.name ? [node.name] : []), ...node.args];
    const text = written
      .map(({ text, pos }, at) => (at ? this.#gap(written[at - 1]?.end ?? pos, pos) : '') + text)
      .join('');
    const redirects = this.#redirects(node.redirects);
    const hasHereString = node.redirects.some(({ type }) => type === 'HereString');
    if (words.some(({ isOneLineText }, at) => isOneLineText && !words[at - 1]?.value.startsWith('-')))
      this.line.obstacles.push({ kind: 'opaque', what: 'a one-line here-document as an operand' });
    this.line.parts.push({
      text: node.name ? text : '',
      assignments: assignments.map(({ text }) => text),
      words,
      redirects,
      hasHereString,
    });
  }

  #gap(from: number, to: number): string {
    const gap = this.source.slice(from, to);
    return /^[ \t]+$/.test(gap) ? gap : ' ';
  }
}

function joinedText(node: Shell.SyntaxNode): string | undefined {
  if (node.type === 'Command')
    return [...node.prefix.filter(({ type }) => type === 'Assignment'), ...(node.name ? [node.name] : []), ...node.args]
      .map((item) => ('text' in item ? item.text : ''))
      .join(' ');
  if (node.type !== 'Pipeline' && node.type !== 'AndOr') return undefined;
  const texts = node.commands.map(joinedText);
  if (texts.includes(undefined)) return undefined;
  return texts.map((text, at) => (at ? ` ${node.operators[at - 1]} ` : '') + text).join('');
}

function ornamentIn(source: string): string | undefined {
  const unquoted = withoutQuoted(source);
  if (/(^|\s)#/.test(unquoted)) return 'a comment';
  if (unquoted.includes('\n')) return 'a line break';
  const operator = /\|&|&>|>&(?!\d)|;(?=\s*$)/.exec(unquoted)?.[0];
  return operator && `this use of ${quote(operator)}`;
}

export const readLine: (source: string) => Line = perText((source: string): Line => {
  const reader = new Reader(source);
  const { line } = reader;
  const script = parseShell(source);
  const [error] = script.errors ?? [];
  if (error) line.obstacles.push({ kind: 'opaque', what: `a syntax error (${quote(error.message)})` });
  if (source.length > LONGEST_LINE)
    line.obstacles.push({ kind: 'opaque', what: `more than ${LONGEST_LINE} characters` });
  if (/\\[ \t]/.test(source)) line.obstacles.push({ kind: 'opaque', what: 'a backslash before a space' });
  walkShell(script, (node, ancestors) => reader.visit(node, ancestors));
  line.ornament ??= ornamentIn(source);
  const [only, ...more] = script.commands.map(({ command }) => command);
  line.joined = only && !more.length ? joinedText(only) : undefined;
  line.setsVariables = reader.variables.size > 0;
  line.isPipeline = only?.type === 'Pipeline';
  return line;
});
