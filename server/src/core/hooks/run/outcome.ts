// What one handler's result means for its event.
import { isJsonObject, jsonValueOf, lookUp, valueAt, type Json, type JsonObject } from '../../base/json-value';
import type { HookDecision } from '../../model/resolution';
import type { ActionResult } from '../../model/run-plan';
import { forgivesMissingScript } from '../command/failure-effect';
import { isBlockingExit, type HookDialect } from '../dialect';
import { failsClosed, isAsync } from '../handler';
import type { HookGroup, HookHandler, Site } from '../model';
import { holdsDecision, readAnswer, type Answer } from './answer';

export interface Outcome {
  decision?: HookDecision;
  /** What the hook gave as its reason. */
  message?: string;
  /** What the host makes of the result. */
  summary: string;
  slips: string[];
  /** It crashed, ran out of time or gave no valid answer. */
  failed?: boolean;
  output?: JsonObject;
}
const MISSING_SCRIPT = /no such file|can't open/i;

const asObject = (value: Json | undefined): JsonObject => (isJsonObject(value) ? value : {});
const asText = (value: Json | undefined): string | undefined =>
  typeof value === 'string' && value.trim() ? value.trim() : undefined;

export const specificOf = (output: JsonObject | undefined): JsonObject => asObject(output?.hookSpecificOutput);

/** What the members of an answer decide. */
export function decisionIn(
  output: JsonObject,
  { dialect: { answers }, contract }: HookGroup,
): Pick<Outcome, 'decision' | 'message'> {
  const textAt = (path: readonly string[]): string | undefined => asText(valueAt(output, path));
  const decisions = [...(contract?.decisions ?? []), ...answers.decisions].flatMap(
    ({ path, values }) => lookUp(values, textAt(path) ?? '') ?? [],
  );
  // The dialect's own members are the newer ones, and give way only to a refusal.
  const stops = answers.stopBlocks && output.continue === false && contract?.blocks && !contract.resumes;
  const decision = stops || decisions.includes('deny') ? 'deny' : decisions.at(-1);
  return { decision, message: answers.reasons.map(textAt).find(Boolean) };
}

const answerText = ({ stdout, stderr }: ActionResult, { answers }: HookDialect): string =>
  answers.readsStderr && !stdout.trim() ? stderr : stdout;

function blocksByExit(result: ActionResult, { value, group: { dialect } }: HookHandler): boolean {
  const { ended, code = 0, stderr } = result;
  const { exitNeeds } = dialect.answers;
  // Where any failure blocks, so does a command that does not start or is killed.
  if (ended === 'failed') return value.type === 'command' && isBlockingExit(dialect, 1);
  if (ended !== 'exited' || !isBlockingExit(dialect, code)) return false;
  const text = exitNeeds === 'stderr' ? stderr : answerText(result, dialect);
  return !exitNeeds || (text.trim() !== '' && (exitNeeds === 'stderr' || jsonValueOf(text) === undefined));
}

/** How the handler failed, if it did, to follow "It". */
function failureOf({ ended, code = 0, stdout }: ActionResult, answer: Answer, exitBlocks: boolean): string | undefined {
  if (ended === 'timed-out') return 'ran out of time';
  if (ended === 'failed') return 'could not be run';
  if (ended === 'exited' && code !== 0 && !exitBlocks) return 'exited with an error';
  if (ended === 'answered' && (code < 200 || code > 299)) return 'answered with an error';
  if (answer.invalid) return 'gave an answer that is not valid';
  return ended === 'answered' && !answer.output && stdout.trim() ? 'answered with text that is not JSON' : undefined;
}

function mistakesIn(
  { ended, code = 0, stderr }: ActionResult,
  { dialect, event, contract }: HookGroup,
  isBlocking: boolean,
  decided: boolean,
): string[] {
  const { blocks, asksUnless } = contract ?? {};
  if (decided || ended !== 'exited') return [];
  if (isBlocking && asksUnless) return [`${event} ignores exit code ${code}. Answer with JSON: ${asksUnless}.`];
  if (!blocks || isBlocking) return [];
  if (isBlockingExit(dialect, code)) {
    const needed =
      dialect.answers.exitNeeds === 'stderr' ? 'a reason on stderr' : 'a reason in plain text, and no JSON';
    return [`Exit code ${code} blocks only with ${needed}.`];
  }
  if (holdsDecision(stderr) && !dialect.answers.readsStderr)
    return [`The decision is on stderr, where ${dialect.title} does not look for one. Print it on stdout.`];
  if (code === 126 || code === 127)
    return [
      `Exit code ${code} means that the command is ${code === 127 ? 'not found' : 'not executable'}, so this hook guards nothing.`,
    ];
  if (code !== 0 && !isBlockingExit(dialect, 2)) return [`No exit code blocks ${blocks}. Answer with JSON.`];
  return code === 1 ? [`Exit code 1 does not block ${blocks}. Exit with 2 for that.`] : [];
}

function quietSummary(
  { code = 0, ended, stdout }: ActionResult,
  { output }: Answer,
  { dialect, event, contract }: HookGroup,
): string {
  const { agent, answers } = dialect;
  const isRefusal = ended === 'exited' && isBlockingExit(dialect, code) && !(output && answers.exitNeeds);
  if (isRefusal || output?.decision === 'block') {
    return contract?.givesFeedback
      ? `The call is already over, so ${agent} is handed its message.`
      : `${event} cannot be blocked in this way, so it changes nothing.`;
  }
  const addsContext = output
    ? answers.context && asText(valueAt(output, answers.context))
    : contract?.stdoutIsContext && stdout.trim();
  return addsContext ? `It decides nothing, and adds to ${agent}'s context.` : 'It decides nothing.';
}

const DECIDES: Record<HookDecision, string> = {
  deny: 'It blocks',
  ask: 'It has the user asked about',
  allow: 'It allows',
  defer: 'It defers',
};

export function outcomeOf(handler: HookHandler, place: Site['place'], result: ActionResult): Outcome {
  const { group } = handler;
  const { event, contract, dialect } = group;
  if (result.ended === 'cancelled') return { summary: 'It was cancelled.', slips: [] };
  const { ended, code = 0 } = result;
  // What a command printed before a signal ended it counts too.
  const isHeard =
    handler.value.type === 'http'
      ? ended === 'answered' && code >= 200 && code <= 299
      : ended !== 'timed-out' && !(dialect.answers.needsSuccess && (ended !== 'exited' || code !== 0));
  const answer: Answer = isHeard ? readAnswer(answerText(result, dialect), group) : { invalid: false, slips: [] };
  const blocks = contract?.blocks;
  const target = blocks ?? 'the call';
  const said = answer.output ? decisionIn(answer.output, group) : {};
  const exitBlocks = blocksByExit(result, handler);

  if (answer.background || isAsync(handler)) {
    const slips =
      blocks && (exitBlocks || said.decision)
        ? ['A handler in the background cannot block: the action has gone ahead by the time that it answers.']
        : [];
    return { summary: 'It runs in the background, so it decides nothing.', slips };
  }

  const lacksScript = exitBlocks && !result.stdout.trim() && MISSING_SCRIPT.test(result.stderr);
  if (lacksScript && forgivesMissingScript(contract, place))
    return {
      summary: `Its script seems to be missing, so on ${event} its exit code ${code} does not block.`,
      slips: [],
      failed: true,
    };

  const failure = failureOf(result, answer, exitBlocks);
  const { output } = answer;
  const slips = [...answer.slips, ...mistakesIn(result, group, exitBlocks, said.decision !== undefined)];
  const message = said.message ?? asText(dialect.answers.readsStderr ? answerText(result, dialect) : result.stderr);
  if (exitBlocks && blocks)
    return { decision: 'deny', message, summary: `It blocks ${blocks}, by its exit code.`, slips, output };
  const isStrict = failsClosed(handler);
  if (failure && ((isStrict && (blocks || contract?.asksUnless)) || contract?.failureBlocks)) {
    const summary = `It ${failure}, which blocks ${target}${isStrict ? ' because of "onFailure"' : ''}.`;
    return { decision: 'deny', message, summary, slips: answer.slips, failed: true };
  }
  if (said.decision) return { ...said, summary: `${DECIDES[said.decision]} ${target}, by its JSON.`, slips, output };
  if (failure && !output) {
    const summary = `It ${failure}, so it decides nothing${blocks ? ' and the action goes ahead' : ''}.`;
    return { summary, slips, failed: true };
  }
  const stops = output?.continue === false ? ` It has ${dialect.agent} stop after this step.` : '';
  return { summary: quietSummary(result, answer, group) + stops, slips, output, failed: failure !== undefined };
}

export function updatedInputOf({ output = {} }: Outcome, dialect?: HookDialect): JsonObject | undefined {
  const path = dialect?.answers.rewrite;
  const updatedInput = (path && valueAt(output, path)) ?? specificOf(output).updatedInput;
  return isJsonObject(updatedInput) ? updatedInput : undefined;
}
