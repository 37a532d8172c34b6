// A script's prints and exits as its host takes them: which are answers, and which refuse.
import { isJsonObject, valueAt, type JsonObject } from '../../base/json-value';
import { perObject } from '../../base/memo';
import type { Exit, Print, PrintedJson, ScriptFacts } from '../../scripts/facts';
import { child, valueOf, walk } from '../../syntax/tree';
import { isBlockingExit } from '../dialect';
import { isAsync } from '../handler';
import { answerMembers, SPECIFIC } from '../run/answer-schema';
import { decisionIn, specificOf } from '../run/outcome';
import { isPossible, isReached } from './reach';
import type { Wiring } from './wiring';

export type JsonPrint = Print & { json: PrintedJson };

/** The host waits for it, and its catalog says what answers mean. */
export function isAwaited({ handler, dialect }: Wiring): boolean {
  return !isAsync(handler) && dialect.answers.context !== undefined;
}

/** JSON that a prompt shows as an example: text leads up to it, and announces it or goes on after it. */
function isExample(print: Print, prints: readonly Print[]): boolean {
  if (!isOnStdout(print) || !(print.json ?? /^\s*\{/.test(print.text))) return false;
  if (print.text.includes(SPECIFIC) || child(print.json?.root, SPECIFIC)) return false;
  const goesWithIt = (other: Print): boolean =>
    isOnStdout(other) &&
    isText(other) &&
    other.context.always === print.context.always &&
    other.context.dependsOn.length === print.context.dependsOn.length;
  const lead = print.after.findLast(goesWithIt);
  if (!lead) return false;
  return /(:|```\w*)\s*$/.test(lead.text) || prints.some((next) => goesWithIt(next) && next.after.includes(print));
}

export const printsOf = perObject((wiring: Wiring): Print[] => {
  const prints = wiring.facts().prints.filter(({ stream, context }) => wiring[stream] && isReached(context, wiring));
  return wiring.contract.stdoutIsContext ? prints.filter((print) => !isExample(print, prints)) : prints;
});

export const exitsOf = perObject((wiring: Wiring): Exit[] =>
  wiring.facts().exits.filter(({ context }) => isReached(context, wiring)),
);

export const isJson = (print: Print): print is JsonPrint => print.form === 'json' && print.json !== undefined;
export const isText = ({ form, text }: Print): boolean => form === 'text' && text.trim() !== '';
export const isOnStdout = ({ stream }: Print): boolean => stream === 'stdout';

export const blocks = ({ code }: Exit, { dialect }: Wiring): boolean =>
  code !== undefined && code !== 0 && isBlockingExit(dialect, code);

/** Without what the event does not take inside `hookSpecificOutput`. */
function understoodIn({ json }: Print, wiring: Wiring): JsonObject {
  const value = json && valueOf(json.root);
  if (!isJsonObject(value)) return {};
  const known = answerMembers(wiring, [SPECIFIC]);
  return {
    ...value,
    [SPECIFIC]: Object.fromEntries(Object.entries(specificOf(value)).filter(([key]) => known.has(key))),
  };
}

/** It has a refusal where the event looks for one. */
export const denies = (print: Print, wiring: Wiring): boolean =>
  print.json !== undefined && decisionIn(understoodIn(print, wiring), wiring.handler.group).decision === 'deny';

export function addsContext(print: Print, wiring: Wiring): boolean {
  const { context } = wiring.dialect.answers;
  return context !== undefined && valueAt(understoodIn(print, wiring), context) !== undefined;
}

/** It is written as a refusal, whether or not in words that are understood. */
export function meansToRefuse({ json }: Print): boolean {
  let refuses = false;
  walk(json?.root, (node) => {
    const key = String(node.key);
    if (node.kind === 'string')
      refuses ||=
        /decision$|^(behavior|action|permission|result|status)$/i.test(key) &&
        /^(den(y|ied)|block(ed)?|reject)$/i.test(node.value);
    if (node.kind === 'boolean')
      refuses ||= (node.value ? /^(block(ed)?|deny)$/ : /^(allow(ed)?|approved?|ok)$/).test(key);
  });
  return refuses;
}

/** Where it plainly refuses. A refusal after a failure is left out. */
export function refusalsOf(wiring: Wiring): (Exit | Print)[] {
  return [
    ...exitsOf(wiring).filter((exit) => !exit.lostIn && blocks(exit, wiring)),
    ...printsOf(wiring).filter((print) => isOnStdout(print) && isJson(print) && denies(print, wiring)),
  ].filter(({ context }) => context.branch !== 'failure');
}

/** It has some way to block, or may have. */
export const mayBlock = perObject((wiring: Wiring): boolean => {
  const { exits, prints } = wiring.facts();
  const byExit = (exit: Exit): boolean => blocks(exit, wiring) || (exit.code === undefined && !exit.implicit);
  return [...exits.filter(byExit), ...prints.filter((print) => denies(print, wiring))].some(({ context }) =>
    isPossible(context, wiring),
  );
});

function exitsByPrint(list: 'after' | 'mayFollow'): (print: Print, wiring: Wiring) => Exit[] {
  const index = perObject(({ exits }: ScriptFacts) => {
    const found = new Map<Print, Exit[]>();
    for (const exit of exits.filter(({ lostIn }) => !lostIn))
      for (const print of exit[list]) if (!found.get(print)?.push(exit)) found.set(print, [exit]);
    return found;
  });
  return (print, wiring) => index(wiring.facts()).get(print) ?? [];
}

/** The exits that this print comes before on every path, and on some. */
export const exitsAfter = exitsByPrint('after');
export const exitsThatMayFollow = exitsByPrint('mayFollow');

/** The exit code that follows blocks, whatever is made of this print. */
export function isBlockedAnyway(print: Print, wiring: Wiring): boolean {
  const exits = exitsAfter(print, wiring);
  return wiring.status && exits.length > 0 && exits.every((exit) => blocks(exit, wiring));
}

/** What is printed on the way to this exit and to no successful one: what it says for itself. */
export function ownPrintsOf(exit: Exit, wiring: Wiring): Print[] {
  const shared = printsBeforeSuccess(wiring);
  return exit.after.filter((print) => !shared.has(print));
}

const printsBeforeSuccess = perObject(
  (wiring: Wiring) => new Set(wiring.facts().exits.flatMap((exit) => (exit.code === 0 ? exit.after : []))),
);

/** To follow "so": what becomes of a refusal that does not count. */
export function harmOf({ contract: { guards, blocks: blocked, asksUnless } }: Wiring): string {
  if (guards) return `the ${guards} goes ahead`;
  if (asksUnless) return 'the user is still asked';
  return blocked ? `this does not block ${blocked}` : 'this has no effect';
}

/** The same for any answer that is lost. */
export const lossOf = (print: Print, wiring: Wiring): string =>
  meansToRefuse(print) ? harmOf(wiring) : 'this answer has no effect';
