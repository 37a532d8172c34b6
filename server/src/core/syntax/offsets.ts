// The one place that maps offsets in a decoded string back through JSON's and YAML's quoting.
import { perObject } from '../memo';
import type { Passage, Source, Span } from '../source';
import { rawText, type StringNode } from './tree';

const ESCAPE_LENGTHS: Record<string, number> = { x: 4, u: 6, U: 10 };

/** For each unit of the value, where its written form starts and ends in the passage. */
const alignment = perObject((node: StringNode): { starts: number[]; ends: number[] } => {
  const { value, style, passage } = node;
  const { text } = passage;
  const [starts, ends]: [number[], number[]] = [[], []];
  let at = contentStart(node);
  while (starts.length < value.length && at < node.end) {
    const [written, wanted] = [text.charAt(at), value.charAt(starts.length)];
    let [length, units] = [1, 1];
    if (style === 'double' && written === '\\') {
      const letter = text.charAt(at + 1);
      length = ESCAPE_LENGTHS[letter] ?? 2;
      if (letter === '\n' || letter === '\r') units = 0;
      else if (letter === 'U' && (value.codePointAt(starts.length) ?? 0) > 0xffff) units = 2;
    } else if (style === 'single' && written === "'") length = 2;
    else if (written !== wanted && /\s/.test(written) && !(wanted === ' ' && written === '\n')) units = 0;
    for (let unit = 0; unit < units; unit++) {
      starts.push(at);
      ends.push(Math.min(at + length, node.end));
    }
    at += length;
  }
  return { starts, ends };
});

function contentStart(node: StringNode): number {
  if (node.style === 'plain') return node.start;
  if (node.style !== 'block') return node.start + 1;
  const headerEnd = rawText(node).indexOf('\n');
  return headerEnd < 0 ? node.end : node.start + headerEnd + 1;
}

/** Where the units `from` to `to` of a string's value are written. */
export function inString(node: StringNode, from = 0, to = node.value.length): Span {
  const { starts, ends } = alignment(node);
  const contentEnd = ends.at(-1) ?? Math.min(contentStart(node), node.end);
  const start = starts[from] ?? contentEnd;
  return { passage: node.passage, start, end: to > from ? (ends[to - 1] ?? contentEnd) : start };
}

/** The offset in a string's value for an offset in its passage. */
export function offsetInString(node: StringNode, offset: number): number {
  const index = alignment(node).ends.findIndex((end) => end > offset);
  return index < 0 ? node.value.length : index;
}

/** The document that a string holds, such as JSON inside YAML. */
export const passageIn = perObject((holder: StringNode): Passage => ({
  text: holder.value,
  source: holder.passage.source,
  holder,
}));

export interface SourceSpan extends Span {
  readonly passage: Source;
}

/** The same span, as offsets into the file. */
export function inSource({ passage, start, end }: Span): SourceSpan {
  if (!passage.holder) return { passage: passage.source, start, end };
  return inSource(passage.encoded ? (passage.holder.name ?? passage.holder) : inString(passage.holder, start, end));
}

/** The offset in a passage for an offset in its file, if the passage is written there. */
export function offsetInPassage(passage: Passage, offset: number): number | undefined {
  const { holder } = passage;
  if (!holder) return offset;
  const outer = passage.encoded ? undefined : offsetInPassage(holder.passage, offset);
  if (outer === undefined || outer < contentStart(holder) || outer > holder.end) return undefined;
  return offsetInString(holder, outer);
}

/** The line on which a span starts, counted from 1. */
export function lineOf(span: Span): number {
  const { passage, start } = inSource(span);
  return passage.positionAt(start).line + 1;
}
