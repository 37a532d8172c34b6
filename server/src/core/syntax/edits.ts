// Minimal edits to JSON and YAML that keep the file's indentation and line ends.
import type { Span } from '../source';
import { inString } from './offsets';
import { asWritten, columnAt, indentAt, isPlainYaml, isYamlBlock, layoutOf, lineStartAt } from './print';
import { printJson, printJsonEntry, printsAsYamlBlock, printYaml, printYamlEntry, type Template } from './print';
import { rawText, type ArrayNode, type Member, type Node, type ObjectNode, type StringNode } from './tree';

export interface Edit extends Span {
  readonly text: string;
}

export function replaceSpan({ passage, start, end }: Span, text: string): Edit {
  return { passage, start, end, text };
}

const childrenOf = (node: ObjectNode | ArrayNode): Node[] => (node.kind === 'object' ? node.written : node.items);
const spansLines = (span: Span): boolean => rawText(span).includes('\n');

/** Whether the node is written in JSON or in YAML's flow style, where brackets and commas rule. */
function isInFlow(node: Node): boolean {
  return node.syntax === 'json' || (node.parent !== undefined && !isYamlBlock(node.parent));
}

export function replaceValue(node: Node, template: Template): Edit {
  const { passage, parent, name } = node;
  if (isInFlow(node)) {
    const isScalar = node.kind !== 'object' && node.kind !== 'array';
    const flatScalars = isScalar && Array.isArray(template) && !template.some(printsAsYamlBlock);
    const oneLine = flatScalars || !spansLines(isScalar ? (parent ?? node) : node);
    return replaceSpan(node, printJson(template, layoutOf(passage, indentAt(node), oneLine)));
  }
  const staysBelowItsName = isYamlBlock(node) && printsAsYamlBlock(template) && name && columnAt(name) < columnAt(node);
  if (!name || staysBelowItsName) return replaceSpan(node, printYaml(template, layoutOf(passage, columnAt(node))));
  const entry = printYamlEntry('', template, layoutOf(passage, columnAt(name)));
  return { passage, start: name.end, end: Math.max(node.end, name.end + 1), text: entry.slice(entry.indexOf(':')) };
}

export function renameMember({ name }: Member, key: string): Edit {
  return replaceInString(name, 0, name.value.length, key);
}

/** Text as it must be written inside a string of this style. */
export function quotedFor(node: StringNode, text: string): string {
  if (node.style === 'double') return JSON.stringify(text).slice(1, -1);
  if (node.style === 'single') return text.replaceAll("'", "''").replace(/\n\s*/g, ' ');
  const indent = /\n( *)\S/.exec(rawText(node))?.[1] ?? '';
  return text.replaceAll('\n', layoutOf(node.passage).lineEnd + indent);
}

/** Replaces the units `from` to `to` of a string's value. */
export function replaceInString(node: StringNode, from: number, to: number, text: string): Edit {
  const value = node.value.slice(0, from) + text + node.value.slice(to);
  if (node.style === 'plain' && !isPlainYaml(value)) return replaceSpan(node, JSON.stringify(value));
  return replaceSpan(inString(node, from, to), quotedFor(node, text));
}

/** Where an entry begins: at its name, its dash or its value. */
function entryStart(node: Node): number {
  if (node.name) return node.name.start;
  return isInFlow(node) ? node.start : node.passage.text.lastIndexOf('-', node.start - 1);
}

/** Removes a member or an item with its comma or its lines. */
export function removeEntry(node: Node): Edit {
  const { passage, parent } = node;
  if (!parent) return replaceSpan(node, '');
  const siblings = childrenOf(parent);
  const index = siblings.indexOf(node);
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];
  if (!previous && !next) {
    if (isInFlow(node)) return { passage, start: parent.start + 1, end: parent.end - 1, text: '' };
    return parent.parent ? replaceValue(parent, parent.kind === 'array' ? [] : {}) : replaceSpan(parent, '');
  }
  const start = entryStart(node);
  const lineStart = lineStartAt(passage.text, start);
  if (!isInFlow(node) && passage.text.slice(lineStart, start).trim() === '') {
    const lineEnd = passage.text.indexOf('\n', node.end);
    return { passage, start: lineStart, end: lineEnd < 0 ? passage.text.length : lineEnd + 1, text: '' };
  }
  if (next) return { passage, start, end: entryStart(next), text: '' };
  return { passage, start: previous?.end ?? start, end: node.end, text: '' };
}

function addEntry(parent: ObjectNode | ArrayNode, key: string | undefined, value: Template, first: boolean): Edit {
  const { passage } = parent;
  const neighbour = childrenOf(parent).at(first ? 0 : -1);
  if (!neighbour) {
    const whole = key === undefined ? [value] : Object.fromEntries([[key, value]]);
    const oneLine = parent.syntax === 'yaml' || (parent.parent !== undefined && !spansLines(parent.parent));
    return replaceSpan(parent, printJson(whole, layoutOf(passage, indentAt(parent), oneLine)));
  }
  const start = entryStart(neighbour);
  const insert = (offset: number, text: string): Edit => ({ passage, start: offset, end: offset, text });
  if (isYamlBlock(parent)) {
    const layout = layoutOf(passage, columnAt(parent));
    const [entry, gap] = [printYamlEntry(key, value, layout), layout.lineEnd + layout.indent];
    const restOfLine = /[^\r\n]*/y;
    restOfLine.lastIndex = neighbour.end;
    restOfLine.test(passage.text);
    return first ? insert(start, entry + gap) : insert(restOfLine.lastIndex, gap + entry);
  }
  const oneLine = lineStartAt(passage.text, start) <= parent.start;
  const layout = layoutOf(passage, indentAt({ passage, start, end: start }), oneLine);
  const [entry, gap] = [printJsonEntry(key, value, layout), oneLine ? ', ' : `,${layout.lineEnd}${layout.indent}`];
  return first ? insert(start, entry + gap) : insert(neighbour.end, gap + entry);
}

export function addMember(object: ObjectNode, key: string, value: Template, where: 'first' | 'last' = 'last'): Edit {
  return addEntry(object, key, value, where === 'first');
}

export function addItem(array: ArrayNode, value: Template): Edit {
  return addEntry(array, undefined, value, false);
}

/** The members of an object as a template, to write them again with some left out or added. */
export function membersAsWritten(object: ObjectNode, without: readonly string[] = []): Record<string, Template> {
  const kept = [...object.members.values()].filter(({ key }) => !without.includes(key));
  return Object.fromEntries(kept.map((member) => [member.key, asWritten(member)]));
}

/** The same edit as one to the file, or undefined where its passage is encoded. */
export function editInSource(edit: Edit): Edit | undefined {
  const { holder, encoded } = edit.passage;
  if (!holder) return edit;
  return encoded ? undefined : editInSource(replaceInString(holder, edit.start, edit.end, edit.text));
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Pick<Edit, 'start' | 'end' | 'text'>[]): string {
  let [result, position] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
  }
  return result + text.slice(position);
}
