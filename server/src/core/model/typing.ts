// What is kept from one keystroke to the next. features/recheck.ts reads and writes it.
import type { TextBuffer } from '../syntax/source';
import type { Fix, Problem, RuleInfo } from './rule';

/** It has no buffer where it is in the file that is typed in. */
interface PastSpan {
  buffer: TextBuffer | undefined;
  start: number;
  end: number;
}

export interface PastProblem extends Omit<Problem, 'at' | 'related' | 'fixes'> {
  at: PastSpan;
  related: { at: PastSpan; message: string }[] | undefined;
  fixes: Omit<Fix, 'changes'>[] | undefined;
}

export interface LastCheck {
  text: string;
  /** The rule of each of the document's checks. */
  rules: RuleInfo[];
  /** For each check that ran to its end. */
  found: (readonly PastProblem[] | undefined)[];
}

/** A run of edits to one file, during which nothing else has changed. */
export interface Typing {
  path: string;
  last?: LastCheck;
}
