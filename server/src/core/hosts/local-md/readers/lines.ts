// Small pieces for readers and rules that work line by line.
import type { Json } from '../../../json-value';
import type { Fix } from '../../../rule';
import type { Span } from '../../../source';
import { replaceSpan, type Edit } from '../../../syntax/edits';
import { indentAt, layoutOf, lineStartAt } from '../../../syntax/print';
import { rawText, type StringNode } from '../../../syntax/tree';

/** The line on which a span starts, without its line end. */
export function lineAround({ passage, start }: Span): Span {
  const rest = /[^\r\n]*/y;
  rest.lastIndex = start;
  rest.test(passage.text);
  return { passage, start: lineStartAt(passage.text, start), end: rest.lastIndex };
}

export function slice({ passage, start, end }: Span, from: number, to = end - start): Span {
  return { passage, start: start + from, end: start + to };
}

/** A string whose value is exactly what is written. */
export function literal(span: Span): StringNode {
  return { ...slice(span, 0), syntax: 'yaml', kind: 'string', style: 'plain', value: rawText(span) };
}

export function insertAt({ passage }: Span, offset: number, text: string): Edit {
  return { passage, start: offset, end: offset, text: text.replaceAll('\n', layoutOf(passage).lineEnd) };
}

/** Removes every line that a span touches. */
export function removeLines({ passage, start, end }: Span): Edit {
  const next = passage.text.indexOf('\n', end) + 1 || passage.text.length;
  return { passage, start: lineStartAt(passage.text, start), end: next, text: '' };
}

/** Not safe: a plugin, or one of its rules, starts to act on what it then reads. */
export function rewrite(title: string, span: Span, text: string): Fix {
  return { title, safe: false, changes: () => [replaceSpan(span, text)] };
}

/** Gives a comment that ends a line one of its own, above. */
export function moveCommentUp(comment: Span): Fix {
  const changes = (): Edit[] => {
    const line = lineAround(comment);
    const code = rawText({ ...line, end: comment.start }).trimEnd();
    return [replaceSpan(line, indentAt(line) + rawText(comment).trimEnd() + layoutOf(line.passage).lineEnd + code)];
  };
  return { title: 'Move the comment to a line of its own', safe: false, changes };
}

/** The boolean that a word stands for in people's minds, whatever a reader makes of it. */
export function meantBoolean(text: string): boolean | undefined {
  const word = /^["']?(\w+)["']?\s*(#.*)?$/.exec(text)?.[1] ?? '';
  if (/^(true|yes|y|on|1|enabled?)$/i.test(word)) return true;
  return /^(false|no|n|off|0|disabled?)$/i.test(word) ? false : undefined;
}

/** A text as the value that a shell script takes it for. */
export function typed(text: string): Json {
  if (text === 'true' || text === 'false') return text === 'true';
  if (text === 'null') return null;
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}
