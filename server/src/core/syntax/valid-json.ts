// Reads JSON that has no mistake. The engine's own code does the work, which at a start takes a third of the library's time.
import type { JSONVisitor } from 'jsonc-parser';
import { jsonValueOf } from '../base/json-value';

type Found = (start: number, length: number) => void;

export interface Visitor extends JSONVisitor {
  onObjectBegin: (start: number) => void;
  onArrayBegin: (start: number) => void;
  onObjectEnd: Found;
  onArrayEnd: Found;
  onObjectProperty: (name: string, start: number, length: number) => void;
  onLiteralValue: (value: string | number | boolean | null, start: number, length: number) => void;
}

/** The library can be stopped at a limit, and `JSON.parse` cannot. */
const LONGEST = 500_000;

/** False, with nothing visited, for a text that needs the library. */
export function visitValid(text: string, visitor: Visitor): boolean {
  if (text.length > LONGEST || jsonValueOf(text) === undefined) return false;
  const token = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]|[\w.+-]+/g;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const written = match[1] ?? match[0];
    const start = match.index;
    if (written === '{') visitor.onObjectBegin(start);
    else if (written === '[') visitor.onArrayBegin(start);
    else if (written === '}') visitor.onObjectEnd(start, 1);
    else if (written === ']') visitor.onArrayEnd(start, 1);
    else {
      const value = match[1] && !written.includes('\\') ? written.slice(1, -1) : (JSON.parse(written) as string);
      (match[2] ? visitor.onObjectProperty : visitor.onLiteralValue)(value, start, written.length);
    }
  }
  return true;
}
