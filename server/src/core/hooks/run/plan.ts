// Plans a run of hooks, and reads the results into a verdict.
import type { JsonObject } from '../../base/json-value';
import { quote, sentences } from '../../base/wording';
import { shortPlace } from '../../model/presenter';
import type { Explanation, HookDecision, HookReport, HookRun } from '../../model/resolution';
import type { Action, ActionResult, HookRunPlan } from '../../model/run-plan';
import { contractOf, occasionOf, type HookDialect } from '../dialect';
import type { HookHandler, Site } from '../model';
import { outcomeOf, updatedInputOf, type Outcome } from './outcome';
import { toldToModel } from './told';

export interface Runnable extends Pick<Site, 'place' | 'pluginRoot'> {
  handler: HookHandler;
  report: HookReport;
  asManaged?: boolean;
}

/** What to start; or a sentence on why Hookline cannot, or why the host itself refuses, which counts as a failure. */
export interface Start {
  action?: Action;
  notRun?: string;
  refused?: string;
}

export type Conclusion = Pick<Explanation, 'verdict' | 'reason' | 'rule'>;

export interface RunSetup {
  dialect: HookDialect;
  event: string;
  hooks: readonly Runnable[];
  input: JsonObject;
  /** Where a hook gets the same event in another form. */
  inputFor?(hook: Runnable): JsonObject;
  /** The hooks run one after the other. */
  inTurn?: 'all' | 'until-blocked';
  /** The explanation without a run, to which the results are added. */
  unrun: Explanation;
  /** The names of the variables that the workspace's settings give the commands. */
  variables?: string[];
  /** Why no session starts at all. */
  noStart?: string;
  start(hook: Runnable, input: string): Start;
  /** The outcome of the last hook to change a tool's input, once the host has checked that input. */
  checkRewrite?(outcome: Outcome): Outcome;
  /** What becomes of a tool call that no hook blocks. Left out where Hookline does not know the host's permissions. */
  decideCall?(decision: 'allow' | 'ask' | undefined, rewritten: JsonObject | undefined): Conclusion;
}

interface Finished extends Runnable {
  /** Undefined for a handler that Hookline cannot run. */
  result: ActionResult | undefined;
  outcome: Outcome;
}

const STRONGEST_FIRST: readonly HookDecision[] = ['deny', 'defer', 'ask', 'allow'];

const hasFailed = ({ outcome: { failed, decision, slips } }: Finished): boolean =>
  failed === true || (!decision && slips.length > 0);

function runReport(finished: Finished): HookRun {
  const { report, result, outcome } = finished;
  const told = { summary: outcome.summary, slips: outcome.slips, ...(hasFailed(finished) && { failed: true }) };
  if (!result) return { ...report, ended: 'not-run', ...told };
  const { ended, code, stdout, stderr, truncated, milliseconds } = result;
  return {
    ...report,
    ...{ ended, stdout, stderr, truncated, milliseconds },
    ...(ended === 'answered' ? { status: code } : { exitCode: code }),
    decision: outcome.decision,
    tells: toldToModel(finished.handler, result, outcome),
    ...told,
  };
}

const theHook = ({ handler }: Finished): string => `The hook at ${shortPlace(handler.node)}`;

/** What the hooks did, where none of them blocks. Whoever runs a hook wants to know that first. */
function leadOf(finished: Finished[], beforeRules: boolean): string {
  const failed = finished.find((hook) => hook.result && hasFailed(hook));
  if (failed)
    return sentences(
      failed.outcome.summary.replace(/^It(s)?/, (_, s) => theHook(failed) + (s ? ': its' : '')),
      failed.outcome.slips[0] ?? '',
    );
  const [only] = finished;
  if (!only || !beforeRules || finished.some(({ outcome, result }) => outcome.decision ?? !result)) return '';
  return finished.length > 1
    ? `None of the ${finished.length} hooks blocks the call.`
    : `${theHook(only)} does not block the call.`;
}

function unblocked(
  { dialect, event, decideCall }: RunSetup,
  finished: Finished[],
  strongest: Finished | undefined,
): Conclusion {
  const contract = contractOf(dialect, event);
  const decision = strongest?.outcome.decision as 'allow' | 'ask' | undefined;
  const isBeforeCall = occasionOf(dialect, event) === dialect.toolEvents.before;
  if (isBeforeCall && decideCall)
    return decideCall(decision, finished.map(({ outcome }) => updatedInputOf(outcome)).findLast(Boolean));
  if (strongest && decision) return { verdict: decision, reason: `${theHook(strongest)} answers ${quote(decision)}.` };
  if (isBeforeCall || (!decideCall && contract?.hasToolCall && contract.blocks))
    return {
      verdict: 'unknown',
      reason: `No hook blocks the call. ${dialect.title}'s own permissions, which Hookline does not read, decide.`,
    };
  const { blocks, asksUnless } = contract ?? {};
  if (asksUnless) return { verdict: 'ask', reason: 'No hook answers, so the user is asked.' };
  return { verdict: 'allow', reason: blocks ? `No hook blocks ${blocks}.` : `${event} hooks cannot block anything.` };
}

function conclusionOf(setup: RunSetup, finished: Finished[]): Conclusion {
  const { blocks, asksUnless } = contractOf(setup.dialect, setup.event) ?? {};
  const [strongest] = STRONGEST_FIRST.flatMap((decision) =>
    finished.filter(({ outcome }) => outcome.decision === decision),
  );
  const { decision, message } = strongest?.outcome ?? {};
  if (finished.some(({ result }) => result?.ended === 'cancelled'))
    return { verdict: 'unknown', reason: 'The run was cancelled.' };
  if (strongest && decision === 'deny')
    return {
      verdict: 'deny',
      reason: `${theHook(strongest)} blocks ${blocks ?? 'the call'}${message ? `: ${quote(message)}` : '.'}`,
    };
  if (strongest && decision === 'defer') {
    return {
      verdict: 'unknown',
      reason: `${theHook(strongest)} defers the call: a session without a terminal stops there, and any other ignores the answer.`,
    };
  }
  if (setup.noStart) return { verdict: 'unknown', reason: setup.noStart };
  const conclusion = unblocked(setup, finished, strongest);
  const silent = finished.find(({ result }) => !result);
  const lead = leadOf(finished, setup.decideCall !== undefined && setup.event === setup.dialect.toolEvents.before);
  if (silent && (blocks ?? asksUnless) && conclusion.verdict !== 'deny') {
    const doubt = `${theHook(silent)} was not run, and may block. Without it the verdict is ${conclusion.verdict}.`;
    return { ...conclusion, verdict: 'unknown', reason: sentences(lead, doubt, conclusion.reason) };
  }
  const unstarted = silent && hasFailed(silent) ? `${theHook(silent)} was not run: its shell did not start.` : '';
  return { ...conclusion, reason: sentences(lead, unstarted, conclusion.reason) };
}

type Planned = Start & { hook: Runnable };

function finish({ hook, action, notRun, refused }: Planned, result: ActionResult | undefined): Finished {
  const why = notRun ?? (action && !result ? 'The run ended with an earlier hook.' : undefined);
  if (why) return { ...hook, result: undefined, outcome: { summary: `Not run. ${why}`, slips: [] } };
  if (result?.unstarted && action?.kind === 'process' && action.isOurChoice) {
    const { gitBashVariable } = hook.handler.group.dialect.shell;
    const advice = gitBashVariable ? ` Install Git for Windows, or set ${gitBashVariable}.` : '';
    const summary = `Not run. Its shell did not start: ${result.stderr}.${advice}`;
    return { ...hook, result: undefined, outcome: { summary, slips: [], failed: true } };
  }
  result ??= { ended: 'failed', stdout: '', stderr: refused ?? '', truncated: false, milliseconds: 0 };
  return { ...hook, result, outcome: outcomeOf(hook.handler, hook.place, result) };
}

/** The hooks that start together, in the order of their turns. */
function stagesOf({ dialect, event, hooks, inTurn }: RunSetup): (readonly Runnable[])[] {
  if (inTurn) return hooks.map((hook) => [hook]);
  const leading = contractOf(dialect, event)?.managedGoFirst ? hooks.filter(({ asManaged }) => asManaged) : [];
  return [leading, hooks.filter((hook) => !leading.includes(hook))].filter(({ length }) => length > 0);
}

export function planHooks(setup: RunSetup): HookRunPlan {
  const { dialect, event, input, unrun, checkRewrite, inputFor = () => input } = setup;
  const plan = (hook: Runnable): Planned => ({ hook, ...setup.start(hook, JSON.stringify(inputFor(hook))) });
  const stages = stagesOf(setup).map((stage) => stage.map(plan));
  const actions = stages.flat().flatMap(({ action }) => action ?? []);
  const finishStage = (stage: Planned[], results: readonly ActionResult[]): Finished[] => {
    const finished = stage.map((entry) => finish(entry, entry.action && results[actions.indexOf(entry.action)]));
    const rewriter = finished.findLast(({ outcome }) => updatedInputOf(outcome));
    if (rewriter && checkRewrite && event === dialect.toolEvents.before)
      rewriter.outcome = checkRewrite(rewriter.outcome);
    return finished;
  };
  const next = (results: readonly ActionResult[]): Action[] => {
    const waiting = actions[results.length];
    const turn = stages.findIndex((stage) => waiting && stage.some(({ action }) => action === waiting));
    const outcomes = stages
      .slice(0, turn)
      .flatMap((stage) => finishStage(stage, results).map(({ outcome }) => outcome));
    if (turn < 0 || (setup.inTurn !== 'all' && outcomes.some(({ decision }) => decision === 'deny'))) return [];
    const updated = outcomes.map((outcome) => updatedInputOf(outcome, dialect)).findLast(Boolean);
    return (stages[turn] ?? []).flatMap(({ hook, action }) => {
      const member = hook.handler.group.dialect.callMembers?.input ?? 'tool_input';
      return action && updated
        ? { ...action, input: JSON.stringify({ ...inputFor(hook), [member]: updated }) }
        : (action ?? []);
    });
  };
  return {
    actions,
    next: stages.length > 1 ? next : undefined,
    variables: actions.some(({ kind }) => kind === 'process') ? (setup.variables ?? []) : [],
    explainResults(results) {
      const finished = stages.flatMap((stage) => finishStage(stage, results));
      return {
        ...unrun,
        rule: undefined,
        ...conclusionOf(setup, finished),
        input,
        runs: finished.map(runReport),
        ...(finished.some(hasFailed) && { hookFailed: true }),
      };
    },
  };
}
