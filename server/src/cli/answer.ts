import { explainCall, maskExplanation, planTrial, secretsGivenTo } from '../core/features/explain';
import type { Call, Explanation, StackRequest } from '../core/resolution';
import type { Workspace } from '../core/workspace';
import { exitOnSignals } from '../node/signals';
import type { Invocation } from './command';

/** Explains a call, ready to be shown. With `run`, its hooks are really run. */
export async function answer(
  call: Call,
  request: StackRequest,
  workspace: Workspace,
  invocation: Invocation,
  run: boolean,
): Promise<Explanation> {
  const shown = (explanation: Explanation, secrets?: string[]): Explanation =>
    invocation.flag('show-secrets') ? explanation : maskExplanation(explanation, secrets);
  if (!run) return shown(explainCall(call, request, workspace, invocation.present));
  const trial = planTrial(call, request, workspace, invocation.present);
  const { runTrial } = await import('../node/runner');
  exitOnSignals();
  return shown(await runTrial(trial), secretsGivenTo(trial));
}
