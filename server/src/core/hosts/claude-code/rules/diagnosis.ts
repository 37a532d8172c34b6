import { quote } from '../../../base/wording';
import { changeText } from '../../../model/fixes';
import type { Problem, Severity } from '../../../model/rule';
import { inString } from '../../../syntax/offsets';
import type { StringNode } from '../../../syntax/tree';

/** What is wrong with a part of a string, what to write there, and how sure that is. */
export type Diagnosis = [sentence: string, meant?: string, severity?: Severity];

export function problemIn(
  node: StringNode,
  start: number,
  end: number,
  [sentence, meant, severity]: Diagnosis,
): Problem {
  return {
    at: inString(node, start, end),
    message: meant === undefined ? sentence : `${sentence} Write ${quote(meant)}.`,
    severity,
    fixes: meant === undefined ? [] : [changeText(node, start, end, meant)],
  };
}
