import type { ServerCapabilities } from 'vscode-languageserver/node';
import { checkFile } from '../core/features/check';
import { checkWorkspace } from './check-workspace';
import { ClosedFiles } from './closed-files';
import { pathOfUri } from './convert';
import { debounced } from './debounce';
import { diagnosticOf } from './diagnostic';
import { Publisher } from './publisher';
import { onRequest } from './requests';
import type { Provider, Session } from './session';

function push(session: Session, publisher: Publisher): ServerCapabilities {
  const publishOpen = debounced(1, () => {
    const { workspace } = session;
    for (const path of session.open.keys()) {
      if (workspace.document(path)) publisher.publish(path, checkFile(path, workspace));
      else publisher.withdraw(path);
    }
  });
  session.onChange(publishOpen);
  return {};
}

function pull(session: Session): ServerCapabilities {
  const { diagnostics } = session.connection.languages;
  diagnostics.on(({ textDocument }) => {
    const file = session.locate(textDocument.uri);
    const findings = file ? checkFile(file.path, file.workspace) : [];
    return { kind: 'full', items: findings.map((finding) => diagnosticOf(finding, session)) };
  });
  if (session.client.capabilities.workspace?.diagnostics?.refreshSupport) {
    session.refreshWith(async () => diagnostics.refresh());
  }
  return { diagnosticProvider: { identifier: 'hookline', interFileDependencies: true, workspaceDiagnostics: false } };
}

/** Open files are reported by pull to a client that asks so, else by push. Closed ones are always pushed. */
export const provideDiagnostics: Provider = (session) => {
  const pulls = Boolean(session.client.capabilities.textDocument?.diagnostic);
  const publisher = new Publisher(session);
  const closed = new ClosedFiles(session, publisher);
  // What was pushed goes at once for a file that is closed, and for one whose findings are now pulled.
  session.onChange((editedUri) => {
    const path = editedUri && pathOfUri(editedUri);
    if (path && (pulls || !session.open.has(path))) publisher.withdraw(path);
  });
  onRequest(session, 'hookline/checkWorkspace', (params, cancellation) =>
    checkWorkspace({ session, closed }, params.workDoneToken, cancellation),
  );
  return pulls ? pull(session) : push(session, publisher);
};
