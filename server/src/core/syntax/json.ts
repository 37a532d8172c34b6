import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser';
import { MAX_NESTING, MAX_PARTS } from '../limits';
import { perObject } from '../memo';
import type { Passage } from '../source';
import { PastLimit, treePastLimit } from './past-limit';
import { adopt, append } from './tree';
import type { ArrayNode, Node, ObjectNode, StringNode, SyntaxProblem, Tree } from './tree';
import { isValidJson, rootOfValidJson } from './valid-json';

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

/** Parses strict JSON, recovering from mistakes so that the editor has a tree while someone types. */
export const parseJson = perObject((passage: Passage): Tree => {
  try {
    if (!isValidJson(passage.text)) return recoverTree(passage);
    return { passage, syntax: 'json', root: rootOfValidJson(passage), problems: [] };
  } catch (error) {
    return treePastLimit(error, passage, 'json');
  }
});

export function recoverTree(passage: Passage): Tree {
  const { text } = passage;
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
    if (name) attach({ kind: 'null', value: null, passage, syntax, start: name.end, end: name.end });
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
      problems.push({ kind: 'trailing-comma', message, passage, start: lastComma, end: lastComma + 1 });
    } else if (problems.at(-1)?.kind !== 'error') {
      // What follows a mistake is mostly its echo.
      const message = MESSAGES[error] ?? 'This is not valid JSON.';
      problems.push({ kind: 'error', message, passage, start, end: Math.min(start + length, text.length) });
    }
  };

  visit(
    text,
    {
      onObjectBegin: (start) =>
        begin({ kind: 'object', written: [], members: new Map(), passage, syntax, start, end: text.length }),
      onArrayBegin: (start) => begin({ kind: 'array', items: [], passage, syntax, start, end: text.length }),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(value, start, length) {
        attachMissingValue();
        lastComma = undefined;
        name = { kind: 'string', style: 'double', value, passage, syntax, start, end: start + length };
      },
      onLiteralValue(value: string | number | boolean | null, start, length) {
        const end = start + length;
        if (typeof value === 'string') attach({ kind: 'string', style: 'double', value, passage, syntax, start, end });
        else if (typeof value === 'number') attach({ kind: 'number', value, passage, syntax, start, end });
        else if (value === null) attach({ kind: 'null', value, passage, syntax, start, end });
        else attach({ kind: 'boolean', value, passage, syntax, start, end });
      },
      onSeparator(character, offset) {
        if (character === ',') lastComma = offset;
      },
      onComment(start, length) {
        countPart();
        const end = Math.min(start + length, text.length);
        problems.push({ kind: 'comment', message: 'JSON has no comments.', passage, start, end });
      },
      onError,
    },
    { allowEmptyContent: true },
  );
  return { passage, syntax, root, problems };
}
