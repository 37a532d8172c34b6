// The "Try" lens, and running hooks for a client that has shown its user what will run.
import type { CodeLens } from 'vscode-languageserver/node';
import { maskExplanation, planTrial, secretsGivenTo } from '../core/features/explain';
import { hostFor } from '../core/features/resolve';
import { UsageError } from '../core/host';
import { Presenter } from '../core/presenter';
import { inSource } from '../core/syntax/offsets';
import type { Trial } from '../core/trial';
import { exitOnSignals } from '../node/signals';
import { TRY_HANDLER, type RunParams, type RunPlan } from '../protocol';
import { rangeOf } from './convert';
import { folderOf, onRequest } from './requests';
import type { Provider, Session } from './session';

function trialFor(params: RunParams, session: Session): Trial {
  const folder = folderOf(params);
  const { host, stack, event, tool, input, handler } = params;
  const [call, present] = [{ event, tool, input }, new Presenter(folder)];
  if (!handler) return planTrial(call, { folder, host, stack }, session.workspace, present);
  const file = session.locate(handler.uri);
  const found = file?.workspace
    .document(file.path)
    ?.trials?.()
    .find(({ at }) => inSource(at).start === handler.offset);
  if (!found) throw new UsageError('That handler has moved or changed. Choose "Try" on it again.');
  return found.plan(call, present);
}

const planOf = ({ actions, variables }: Trial): RunPlan => ({ commands: actions.map(({ shown }) => shown), variables });

export const provideTrials: Provider = (session) => {
  session.connection.onCodeLens(({ textDocument: { uri } }) => {
    const file = session.locate(uri);
    const trials = file?.workspace.document(file.path)?.trials?.() ?? [];
    return trials.map(({ at, folder, call }): CodeLens => {
      const params: RunParams = { uri: session.uriOf(folder), ...call, handler: { uri, offset: inSource(at).start } };
      const { start } = rangeOf(at);
      return { range: { start, end: start }, command: { title: 'Try', command: TRY_HANDLER, arguments: [params] } };
    });
  });

  onRequest(session, 'hookline/sampleCalls', (params) => {
    const { host, stack } = params;
    return hostFor({ folder: folderOf(params), host, stack }, session.workspace).sampleCalls?.() ?? [];
  });

  onRequest(session, 'hookline/planRun', (params) => planOf(trialFor(params, session)));

  onRequest(session, 'hookline/run', async (params, cancellation) => {
    const trial = trialFor(params, session);
    const { commands, variables } = planOf(trial);
    if (
      JSON.stringify([commands, variables]) !== JSON.stringify([params.confirmed.commands, params.confirmed.variables])
    ) {
      throw new UsageError('These are not the commands that were confirmed, so nothing was run.');
    }
    const { runTrial } = await import('../node/runner');
    exitOnSignals();
    const controller = new AbortController();
    if (cancellation.isCancellationRequested) controller.abort();
    cancellation.onCancellationRequested(() => controller.abort());
    const explanation = await runTrial(trial, controller.signal);
    return params.showSecrets ? explanation : maskExplanation(explanation, secretsGivenTo(trial));
  });

  return { codeLensProvider: {} };
};
