// Reads a shell script by following it as the shell would, with what is known of each value before a run.
import { MAX_SCRIPT_LENGTH } from '../../base/limits';
import { parseShellFile } from '../../shell/parser';
import { rawText } from '../../syntax/tree';
import type { Reader } from '../facts';
import { languageOf } from '../language';
import { leave, OutOfSteps, Run, type Frame } from './run';
import { changed, compact, SUCCESS, type State } from './state';
import { execute } from './statements';

const NOTHING = { length: 0 };

const START: State = {
  variables: [],
  args: { values: [], rest: 'script' },
  guard: { conditions: [], dependsOn: [], always: true },
  status: SUCCESS,
  channels: { 0: 'stdin', 1: 'stdout', 2: 'stderr' },
  errexit: false,
  pipefail: false,
  emptiedBy: undefined,
  printed: NOTHING,
  mayHavePrinted: NOTHING,
  inJson: false,
  previous: [],
};

/** Tells whether all of the script was understood. */
function follow(run: Run): boolean {
  const code = run.script;
  const text = rawText(code);
  if (text.length > MAX_SCRIPT_LENGTH) return false;
  const script = parseShellFile(text);
  run.lastpipe = languageOf({ path: code.buffer.source.path, text })?.shell === 'zsh';
  const frame: Frame = { run, code, channels: {}, exited: [], calls: [] };
  const end = { ...code, start: Math.max(code.start, code.end - 1) };
  for (const way of compact(execute(script, frame, changed(START, { errexit: /^#!\S+ -[a-z]*e/.test(text) })))) {
    const at = way.status.tested && !way.status.lost ? undefined : way.status.at;
    leave(frame, way, at ?? end, !at);
  }
  return !script.errors?.length;
}

export const readShell: Reader = (code, options) => {
  const run = new Run(code, options, execute);
  let isWhole = false;
  try {
    isWhole = follow(run);
  } catch (error) {
    // The parser runs out of stack on very deep nesting.
    if (!(error instanceof OutOfSteps || error instanceof RangeError)) throw error;
  }
  if (!isWhole) run.loseAll(code);
  const { fields, comparisons, stdin, variables, prints, lost, acts } = run;
  const included = [...run.included];
  // What was not reached might have used a status or given a fallback, so only the fields are kept, for the editor.
  if (!isWhole)
    return {
      fields,
      comparisons: [],
      stdin: [],
      variables: [],
      arguments: [],
      prints: [],
      exits: [],
      lost,
      acts,
      included,
    };
  return {
    fields,
    comparisons,
    stdin,
    variables,
    arguments: run.arguments,
    prints,
    exits: [...run.exits],
    lost,
    acts,
    included,
  };
};
