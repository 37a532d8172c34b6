import { ErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver/node';
import { UsageError } from '../core/base/usage-error';
import { explainCall, maskExplanation } from '../core/features/explain';
import { listStacks, maskResolution, resolveStack } from '../core/features/resolve';
import { rulePage } from '../core/features/rules';
import { HOSTS } from '../core/hosts';
import { Presenter } from '../core/model/presenter';
import { allRules } from '../core/rules';
import type { FolderParams, Notifications, Requests } from '../protocol';
import { pathOfUri } from './convert';
import { debounced } from './debounce';
import { readParams, type Params } from './params';
import type { Provider, Session } from './session';

/** Answers one of Hookline's own requests. A `UsageError` reaches the client as its message. */
export function onRequest<Method extends keyof Requests>(
  { connection }: Session,
  method: Method,
  answer: (
    params: Params<Method>,
    cancellation: CancellationToken,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>,
): void {
  // The library hands over as many arguments as were sent, and then the token.
  connection.onRequest(method as string, async (...sent: unknown[]): Promise<unknown> => {
    const cancellation = sent.pop() as CancellationToken;
    try {
      return await answer(readParams(method, sent[0]), cancellation);
    } catch (error) {
      throw error instanceof UsageError ? new ResponseError(ErrorCodes.InvalidParams, error.message) : error;
    }
  });
}

export function folderOf({ uri }: FolderParams): string {
  const folder = pathOfUri(uri);
  if (folder === undefined) throw new UsageError('"uri" must be the file URI of a folder.');
  return folder;
}

export const provideRequests: Provider = (session) => {
  onRequest(session, 'hookline/stacks', (params) => listStacks(folderOf(params), session.workspace));

  onRequest(session, 'hookline/resolve', (params) => {
    const folder = folderOf(params);
    const { host, stack, showSecrets } = params;
    const resolution = resolveStack({ folder, host, stack }, session.workspace, new Presenter(folder));
    return showSecrets ? resolution : maskResolution(resolution);
  });

  onRequest(session, 'hookline/explain', (params) => {
    const folder = folderOf(params);
    const { host, stack, showSecrets, event, tool, input } = params;
    const request = { folder, host, stack };
    const explanation = explainCall({ event, tool, input }, request, session.workspace, new Presenter(folder));
    return showSecrets ? explanation : maskExplanation(explanation);
  });

  onRequest(session, 'hookline/rule', ({ name }) => {
    const rule = allRules(HOSTS).find((candidate) => candidate.name === name);
    return rule ? rulePage(rule) : null;
  });

  onRequest(session, 'hookline/rules', () =>
    allRules(HOSTS).map(({ name, severity, summary }) => ({ name, severity, summary })),
  );

  onRequest(session, 'hookline/document', (params) => {
    const file = session.locate(params.uri);
    return file ? { ownsJson: file.workspace.document(file.path)?.ownsJson ?? false } : null;
  });

  const didChange: keyof Notifications = 'hookline/didChange';
  session.onChange(debounced(100, () => void (session.isShutDown || session.connection.sendNotification(didChange))));
  return {};
};
