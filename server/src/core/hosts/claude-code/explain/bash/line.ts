// A command line as Claude Code's permission check reads it: simple commands, and what stands in the way of reading.
import { MAX_NESTING } from '../../../../base/limits';
import { perText } from '../../../../base/memo';
import { UsageError } from '../../../../base/usage-error';
import { quote } from '../../../../base/wording';
import { parseShell, walkShell, type Shell } from '../../../../shell/parser';
import { impureSyntaxIn, impureSyntaxOf, isUnseen, obstacleOf, SUBSHELL } from './constructs';
import { declarationObstacle } from './hazards';
import { actsAtOnce, changeObstacle, keepsAssignments } from './variables';
import { readWord, type Obstacle, type Variables, type Word } from './words';

const LONGEST_LINE = 10_000;
const LONGEST_QUOTED_PART = 60;

export interface Redirect {
  direction: 'in' | 'out';
  target: Word;
}

/** A simple command. */
export interface Part {
  /** As written, without its redirections. */
  text: string;
  /** The same with the keyword `time` before it, if it has that. */
  timed?: string;
  assignments: string[];
  words: Word[];
  redirects: Redirect[];
  /** The text after `<<<`. */
  hereString?: string;
  /** With its redirections, where it is all of one stage of a pipe and writes no file. */
  stage?: string;
}

export interface Line {
  parts: Part[];
  obstacles: Obstacle[];
  /** What keeps the built-in read-only commands from counting, such as a loop or a comment. */
  impureSyntax?: string;
  /** The whole line with single spaces and no redirections, where it is only commands and operators. */
  joined?: string;
  hasPipe: boolean;
  setsVariables: boolean;
}

/** Cut short between words, because half a secret would escape masking. */
export function quotePart({ text }: Part): string {
  return quote(text.length <= LONGEST_QUOTED_PART ? text : text.slice(0, LONGEST_QUOTED_PART).replace(/\S*$/, '…'));
}

export const isOpaque = ({ obstacles }: Line): boolean => obstacles.some(({ kind }) => kind !== 'checked');

const assignmentsOf = ({ prefix }: Shell.Command): Shell.Assignment[] =>
  prefix.filter((item) => item.type === 'Assignment');

/** All of a command but its redirections. */
const piecesOf = (node: Shell.Command): Shell.CommandArgument[] => [
  ...assignmentsOf(node),
  ...(node.name ? [node.name] : []),
  ...node.args,
];

/** Claude Code cuts a line at its pipes alone, so `a && b | c` has the stages `a && b` and `c`. */
function isStage(node: Shell.Command, ancestors: readonly Shell.SyntaxNode[]): boolean {
  const pipe = ancestors.at(-1);
  if (pipe?.type !== 'Pipeline' || pipe.commands.length < 2) return false;
  const { pos, end } = ancestors[1] ?? pipe;
  return (node !== pipe.commands[0] || node.pos === pos) && (node !== pipe.commands.at(-1) || node.end === end);
}

function timeBefore(node: Shell.Command, ancestors: readonly Shell.SyntaxNode[]): Shell.SyntaxNode | undefined {
  const outer = ancestors.at(-1);
  if (outer?.type !== 'Pipeline' || outer.commands[0] !== node) return undefined;
  return outer.prefixes.find(({ type }) => type === 'Time');
}

const isControlFlow = ({ type }: Shell.SyntaxNode): boolean => type === 'For' || type === 'While' || type === 'If';

class Reader {
  readonly line: Line = { parts: [], obstacles: [], hasPipe: false, setsVariables: false };
  readonly variables: Variables = new Map();

  constructor(private readonly source: string) {}

  visit(node: Shell.SyntaxNode, ancestors: readonly Shell.SyntaxNode[]): void {
    const { line } = this;
    if (ancestors.length > MAX_NESTING) throw new UsageError('The command is nested too deeply for Hookline to read.');
    if (isUnseen(ancestors)) return;
    line.impureSyntax ??= impureSyntaxOf(node);
    if (node.type === 'Pipeline' && node.commands.length > 1) {
      line.hasPipe = true;
      if (ancestors.some(({ type }) => type === 'CommandExpansion'))
        line.obstacles.push({ kind: 'checked', what: 'a pipe in a substitution' });
      if (ancestors.some(isControlFlow))
        line.obstacles.push({ kind: 'checked', what: 'a pipe in a loop or an if statement' });
    }
    const obstacle = obstacleOf(node, this.source);
    if (obstacle) line.obstacles.push(obstacle);
    if (node.type === 'Subshell' && node.body.commands.length > 1)
      line.obstacles.push({ ...SUBSHELL, alwaysMeetsIf: true });
    // Backticks that hold escapes are parsed as a text of their own.
    if (node.type === 'CommandExpansion' && node.script?.source) line.parts.push(...readLine(node.script.source).parts);
    if (node.type === 'Command') this.#command(node, ancestors);
    if (node.type === 'TestCommand') this.#test(node);
    if (node.type === 'For') {
      for (const word of node.wordlist ?? [])
        this.#word(word, word.parts?.[0]?.type === 'CommandExpansion' ? 'value' : 'other');
      this.variables.set(node.name.value, { origin: 'unknown' });
      const change = changeObstacle(node.name.value);
      if (change) line.obstacles.push({ ...change, kind: 'opaque' });
      line.setsVariables = true;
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
      if (target.usesPwd) this.line.obstacles.push({ kind: 'checked', what: quote(target.text), alwaysMeetsIf: true });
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
    const assignments = assignmentsOf(node);
    for (const { name, value } of assignments) {
      const word = value.type === 'Word' ? this.#word(value, 'value') : undefined;
      if (!word) this.line.obstacles.push({ kind: 'opaque', what: 'an array' });
      if (!node.name || actsAtOnce(name)) this.#checkChange(name, word);
      if (node.name) continue;
      this.#assign(name, word, ancestors);
      this.line.setsVariables = true;
    }
    const isNested = ancestors.some(isControlFlow);
    const words = [
      ...(node.name ? [this.#word(node.name)] : []),
      ...node.args.map((argument) => {
        if (argument.type === 'Word') return this.#word(argument, isNested ? 'other' : 'argument');
        const word = argument.value.type === 'Word' ? this.#word(argument.value, 'value') : undefined;
        this.#assign(argument.name, word, ancestors);
        return { ...word, text: argument.text, value: argument.text };
      }),
    ];
    if (keepsAssignments(words)) for (const { name } of assignments) this.#checkChange(name);
    const time = timeBefore(node, ancestors);
    if (time && /^time\s+-/.test(this.source.slice(time.pos)))
      this.line.obstacles.push({ kind: 'checked', what: 'an option for "time"' });
    const declaration = declarationObstacle(words);
    if (declaration) this.line.obstacles.push(declaration);
    const written = piecesOf(node);
    const text = written
      .map(({ text, pos }, at) => (at ? this.#gap(written[at - 1]?.end ?? pos, pos) : '') + text)
      .join('');
    const redirects = this.#redirects(node.redirects);
    const hereString = node.redirects.find((redirect) => redirect.type === 'HereString')?.target?.value;
    if (words.some(({ isOneLineText }, at) => isOneLineText && !words[at - 1]?.value.startsWith('-')))
      this.line.obstacles.push({ kind: 'opaque', what: 'a one-line here-document as an operand' });
    if (words[0]?.value === 'read') this.#read(words);
    this.line.parts.push({
      text: node.name ? text : '',
      timed: time && `${this.source.slice(time.pos, time.end)} ${text}`,
      stage:
        isStage(node, ancestors) && redirects.every(({ direction }) => direction === 'in')
          ? this.source.slice(node.pos, node.end)
          : undefined,
      assignments: assignments.map(({ text }) => text),
      words,
      redirects,
      hereString,
    });
  }

  #read(words: readonly Word[]): void {
    for (const [at, { value }] of words.entries()) {
      if (!at || /^-\w*[dinNptu]$/.test(words[at - 1]?.value ?? '')) continue;
      this.variables.set(value, { origin: 'output' });
      this.#checkChange(value);
      this.line.setsVariables = true;
    }
  }

  #checkChange(name: string, word?: Word): void {
    const obstacle = changeObstacle(name, word?.isOpen ? undefined : word?.value);
    if (obstacle) this.line.obstacles.push(obstacle);
  }

  #assign(name: string, word: Word | undefined, ancestors: readonly Shell.SyntaxNode[]): void {
    const mayBeSkipped = ancestors.some(
      (outer) => outer.type === 'Pipeline' || (outer.type === 'AndOr' && outer.operators.includes('||')),
    );
    const known = word?.isOpen ? ({ origin: 'output' } as const) : ({ origin: 'text', value: word?.value } as const);
    this.variables.set(name, mayBeSkipped ? { origin: 'unknown' } : known);
  }

  #gap(from: number, to: number): string {
    const gap = this.source.slice(from, to);
    return /^[ \t]+$/.test(gap) ? gap : ' ';
  }
}

const hasHereDoc = (node: Shell.SyntaxNode): boolean =>
  node.type === 'Command' && node.redirects.some(({ type }) => type === 'HereDoc');

function joinedText(node: Shell.SyntaxNode): string | undefined {
  if (node.type === 'Command')
    return piecesOf(node)
      .map(({ text }) => text)
      .join(' ');
  if (node.type !== 'Pipeline' && node.type !== 'AndOr') return undefined;
  // What follows a here-document's delimiter is read as a part of that redirection.
  if (node.commands.slice(0, -1).some(hasHereDoc)) return undefined;
  const texts = node.commands.map(joinedText);
  if (texts.includes(undefined)) return undefined;
  return texts.map((text, at) => (at ? ` ${node.operators[at - 1]} ` : '') + text).join('');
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
  line.impureSyntax ??= impureSyntaxIn(source);
  const [only, ...more] = script.commands.map(({ command }) => command);
  line.joined = only && !more.length ? joinedText(only) : undefined;
  return line;
});
