import type { Exit, Print } from '../../../scripts/facts';
import { reasonKeyOf } from '../../run/answer-schema';
import { blocks, exitsOf, harmOf, isAwaited, isJson, isOnStdout, isText, ownPrintsOf } from '../../script/answers';
import { scriptRule, toStderr, type Fault } from '../../script/rule';
import { hasLost, mayServeOtherAgents, type Wiring } from '../../script/wiring';
import { mending } from './examples';

/** Code that was not followed may have given the reason, somewhere between the two. */
function isLostBetween({ at }: Print, exit: Exit, wiring: Wiring): boolean {
  return wiring
    .facts()
    .lost.some(
      ({ of, at: lost }) =>
        of === 'output' && lost.buffer === at.buffer && lost.start >= at.end && lost.end <= exit.at.start,
    );
}

/** Some agents block only for an exit code that comes with words. */
function silenceFaults({ at, context, mayFollow }: Exit, wiring: Wiring): Fault[] {
  const { title, answers } = wiring.dialect;
  const counts = (print: Print): boolean => answers.exitNeeds !== 'stderr' || !isOnStdout(print);
  if (mayFollow.some(counts) || hasLost(wiring, 'output') || context.branch) return [];
  return [
    {
      at,
      context,
      message: `${title} blocks only when exit code 2 comes with a reason on stderr, so ${harmOf(wiring)}. Print one first.`,
    },
  ];
}

/** Stderr is right for other agents, so code that may serve one of them too is left alone. */
function stderrFaults(exit: Exit, wiring: Wiring, all: readonly Wiring[]): Fault[] {
  const { dialect, contract, handler } = wiring;
  if (!dialect.answers.reasonNeedsJson || exit.lostIn || exit.context.branch || !blocks(exit, wiring)) return [];
  // Any other code may be a plain failure, unless the call decides it.
  if (exit.code !== 2 && !exit.context.dependsOn.length) return [];
  const reason = ownPrintsOf(exit, wiring).find(isText);
  if (!reason || exit.mayFollow.some(isOnStdout) || hasLost(wiring, 'output')) return [];
  const isShared =
    [handler.node.buffer, wiring.source].some((file) => 'path' in file && file.path.includes('/.claude/')) ||
    all.some((other) => other.dialect.host !== dialect.host) ||
    mayServeOtherAgents(wiring);
  if (isShared) return [];
  const message = `${dialect.title} blocks ${contract.blocks}, and does not tell ${dialect.agent} what is on stderr. Print {"${reasonKeyOf(wiring)}": …} on stdout, and exit with 2.`;
  return [{ at: reason.at, context: exit.context, severity: 'info', message }];
}

function faultOf(exit: Exit, wiring: Wiring): Fault[] {
  if (exit.lostIn || exit.code !== 2 || !blocks(exit, wiring)) return [];
  const reasons = ownPrintsOf(exit, wiring).filter((print) => isOnStdout(print) && isText(print));
  const first = reasons.find(({ text }) => /\p{L}/u.test(text));
  const { dialect, contract } = wiring;
  const { exitNeeds, needsSuccess, readsStderr, reasonNeedsJson } = dialect.answers;
  if (exitNeeds && !first) return silenceFaults(exit, wiring);
  // An agent that reads stderr only in stdout's place takes the reason from either.
  if (!first || readsStderr || isLostBetween(first, exit, wiring)) return [];
  const explains = (print: Print): boolean =>
    exit.after.includes(print) || (print.form !== 'unknown' && print.context.branch !== 'failure');
  if (exit.mayFollow.some((print) => (isOnStdout(print) ? isJson(print) && !needsSuccess : explains(print)))) return [];
  const where = { at: first.at, context: exit.context };
  if (reasonNeedsJson) {
    const message = `${dialect.title} passes on no plain text, so ${contract.blocks} is blocked with no reason given. Print this as JSON: {"${reasonKeyOf(wiring)}": …}.`;
    return [{ ...where, message }];
  }
  const result = exitNeeds
    ? `with nothing there ${harmOf(wiring)}`
    : contract.blocks && !contract.resumes
      ? `${contract.blocks} is blocked with no reason given`
      : `${dialect.agent} is not told this`;
  return [
    {
      ...where,
      message: `With exit code 2, ${dialect.title} passes on only stderr, so ${result}. Print this on stderr.`,
      fix: toStderr(reasons, wiring),
    },
  ];
}

export const reasonOnStdout = scriptRule({
  name: 'reason-on-stdout',
  severity: 'warning',
  summary: 'A script exits with 2, and prints its reason where the model does not get it.',
  explanation:
    'With exit code 2 the model is told what is on stderr, or in Copilot CLI only a reason in JSON. Without one it learns ' +
    'only that it was stopped, and tries again.',
  examples: mending(
    'sh',
    ['if grep -q sudo; then', '  echo "Ask before using sudo"', '  exit 2', 'fi'],
    ['sudo"', 'sudo" >&2'],
  ),
  faultsIn(wiring, all) {
    const { contract, stdout, stderr, status } = wiring;
    if (!(contract.blocks ?? contract.givesFeedback) || !stdout || !stderr || !status || !isAwaited(wiring)) return [];
    return exitsOf(wiring).flatMap((exit) => [...faultOf(exit, wiring), ...stderrFaults(exit, wiring, all)]);
  },
});
