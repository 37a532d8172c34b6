import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { MAX_NESTING, MAX_PARTS } from '../base/limits';
import { perObject } from '../base/memo';
import { PastLimit, treePastLimit } from './past-limit';
import type { TextBuffer } from './source';
import {
  adopt,
  append,
  type ArrayNode,
  type Node,
  type ObjectNode,
  type StringNode,
  type SyntaxProblem,
  type Tree,
} from './tree';
import { retyped } from './typed-string';
import { visitValid, type Visitor } from './valid-json';

const MESSAGES: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON: names and text go in double quotes.',
  InvalidNumberFormat: 'This is not a JSON number.',
  PropertyNameExpected: 'A name in double quotes is expected here.',
  ValueExpected: 'A value is expected here.',
  ColonExpected: 'A colon is expected before this.',
  CommaExpected: 'A comma is expected before this.',
  CloseBraceExpected: 'A closing "}" is expected here.',
  CloseBracketExpected: 'A closing "]" is expected here.',
  EndOfFileExpected: 'Nothing may follow the end of the JSON value.',
  UnexpectedEndOfComment: 'This comment is never closed.',
  UnexpectedEndOfString: 'This string is not closed on its line.',
  UnexpectedEndOfNumber: 'This number is not complete.',
  InvalidUnicode: 'In this string, "\\u" needs four hexadecimal digits.',
  InvalidEscapeCharacter: 'This string has an escape that JSON lacks: write a backslash as "\\\\".',
  InvalidCharacter: 'This string holds a tab or another control character, which JSON needs escaped.',
};

let latest: Tree | undefined;

/** Parses strict JSON, recovering from mistakes so that the editor has a tree while someone types. */
export const parseJson = perObject((buffer: TextBuffer): Tree => {
  try {
    const isNextVersion = latest?.buffer.source.path === buffer.source.path;
    return (latest = (latest && isNextVersion && retyped(latest, buffer)) || buildTree(buffer));
  } catch (error) {
    return treePastLimit(error, buffer, 'json');
  }
});

function buildTree(buffer: TextBuffer): Tree {
  const { text } = buffer;
  const syntax = 'json';
  const problems: SyntaxProblem[] = [];
  const open: (ObjectNode | ArrayNode)[] = [];
  let root: Node | undefined;
  let name: StringNode | undefined;
  let lastComma: number | undefined;
  let parts = 0;

  const countPart = (): void => {
    if (++parts > MAX_PARTS) throw new PastLimit('parts');
  };
  const attach = (node: Node): void => {
    countPart();
    const parent = open.at(-1);
    if (!parent) root ??= node;
    else if (parent.kind === 'array') append(parent, node);
    else if (name) adopt(parent, name, node);
    name = lastComma = undefined;
  };
  const attachMissingValue = (): void => {
    if (name) attach({ kind: 'null', value: null, buffer, syntax, start: name.end, end: name.end });
  };
  const begin = (node: ObjectNode | ArrayNode): void => {
    if (open.length >= MAX_NESTING) throw new PastLimit('nesting', node.start);
    attach(node);
    open.push(node);
  };
  const end = (offset: number, length: number): void => {
    attachMissingValue();
    lastComma = undefined;
    const node = open.pop();
    if (node) (node as { end: number }).end = offset + length;
  };
  const onError = (code: ParseErrorCode, start: number, length: number): void => {
    countPart();
    const error = printParseErrorCode(code);
    const expectsEntry = error === 'ValueExpected' || error === 'PropertyNameExpected';
    if (expectsEntry && lastComma !== undefined && /[\]}]/.test(text.charAt(start))) {
      if (problems.findLast(({ kind }) => kind !== 'comment')?.start === lastComma) return;
      const message = 'JSON allows no comma after the last entry.';
      problems.push({ kind: 'trailing-comma', message, buffer, start: lastComma, end: lastComma + 1 });
    } else if (problems.at(-1)?.kind !== 'error') {
      // What follows a mistake is mostly its echo.
      const message = MESSAGES[error] ?? 'This is not valid JSON.';
      problems.push({ kind: 'error', message, buffer, start, end: Math.min(start + length, text.length) });
    }
  };

  const visitor: Visitor = {
    onObjectBegin: (start) =>
      begin({ kind: 'object', written: [], members: new Map(), buffer, syntax, start, end: text.length }),
    onArrayBegin: (start) => begin({ kind: 'array', items: [], buffer, syntax, start, end: text.length }),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(value, start, length) {
      attachMissingValue();
      lastComma = undefined;
      name = { kind: 'string', style: 'double', value, buffer, syntax, start, end: start + length };
    },
    onLiteralValue(value: string | number | boolean | null, start, length) {
      const end = start + length;
      if (typeof value === 'string') attach({ kind: 'string', style: 'double', value, buffer, syntax, start, end });
      else if (typeof value === 'number') attach({ kind: 'number', value, buffer, syntax, start, end });
      else if (value === null) attach({ kind: 'null', value, buffer, syntax, start, end });
      else attach({ kind: 'boolean', value, buffer, syntax, start, end });
    },
    onSeparator(character, offset) {
      if (character === ',') lastComma = offset;
    },
    onComment(start, length) {
      countPart();
      const end = Math.min(start + length, text.length);
      problems.push({ kind: 'comment', message: 'JSON has no comments.', buffer, start, end });
    },
    onError,
  };
  if (!visitValid(text, visitor)) visit(text, visitor, { allowEmptyContent: true });
  return { buffer, syntax, root, problems };
}
