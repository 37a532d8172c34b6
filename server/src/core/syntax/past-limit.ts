import { MAX_NESTING, MAX_PARTS, MAX_YAML_ALIASES } from '../limits';
import type { Passage } from '../source';
import type { Tree } from './tree';

const REASONS = {
  nesting: `This is nested more than ${MAX_NESTING} levels deep`,
  aliases: `This uses more than ${MAX_YAML_ALIASES} aliases`,
  parts: `This has more than ${MAX_PARTS / 1000},000 parts`,
};

/** Stops a parser. */
export class PastLimit extends Error {
  constructor(
    limit: keyof typeof REASONS,
    readonly offset?: number,
  ) {
    super(`${REASONS[limit]}, so Hookline does not check the file.`);
  }
}

/** The tree of a passage whose parser was stopped. Any other error is thrown on. */
export function treePastLimit(error: unknown, passage: Passage, syntax: Tree['syntax'], from = 0): Tree {
  if (!(error instanceof PastLimit)) throw error;
  const { message, offset: start = from } = error;
  const end = Math.min(start + 1, passage.text.length);
  return { passage, syntax, root: undefined, problems: [{ kind: 'limit', message, passage, start, end }] };
}
