import { explainCall, maskExplanation, planTrial, secretsGivenTo } from '../core/features/explain';
import type { Call, Explanation, StackRequest } from '../core/resolution';
import type { Workspace } from '../core/workspace';
import type { Invocation } from './command';

const SIGNALS = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 };

/** Hooks have process groups of their own, which Ctrl+C does not reach. On an orderly exit the runner ends them. */
function exitOnSignals(): void {
  for (const [signal, status] of Object.entries(SIGNALS)) {
    if (process.listenerCount(signal) === 0) process.on(signal, () => process.exit(status));
  }
}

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
