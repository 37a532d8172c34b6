import { DiagnosticSeverity, DiagnosticTag, type Diagnostic } from 'vscode-languageserver/node';
import { checkFile, type Finding } from '../core/features/check';
import type { Severity } from '../core/rule';
import { rangeOf } from './convert';
import { debounced } from './debounce';
import type { Provider, Session } from './session';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnosticOf(finding: Finding, session: Session): Diagnostic {
  const { at, severity, rule, message, effect, faded, related } = finding;
  return {
    range: rangeOf(at),
    severity: SEVERITIES[severity],
    source: 'hookline',
    code: rule,
    message,
    tags: faded ? [DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: related?.map((other) => ({
      location: { uri: session.uriOf(other.at.passage.source.path), range: rangeOf(other.at) },
      message: other.message,
    })),
    data: effect && { effect },
  };
}

function diagnosticsOf(uri: string, session: Session): Diagnostic[] {
  const file = session.locate(uri);
  return file ? checkFile(file.path, file.workspace).map((finding) => diagnosticOf(finding, session)) : [];
}

/** Findings are worked out and sent in one step, so an older result can never follow a newer one. */
function push(session: Session): void {
  const { connection, documents } = session;
  const published = new Map<string, string>();
  const publishAll = (): void => {
    for (const uri of new Set([...published.keys(), ...documents.keys()])) {
      const version = documents.get(uri)?.version;
      const isOurs = version !== undefined && session.locate(uri) !== undefined;
      const diagnostics = isOurs ? diagnosticsOf(uri, session) : [];
      const state = isOurs ? JSON.stringify([version, diagnostics]) : undefined;
      if (state === published.get(uri)) continue;
      if (state === undefined) published.delete(uri);
      else published.set(uri, state);
      void connection.sendDiagnostics({ uri, version, diagnostics });
    }
  };
  session.onChange(debounced(1, publishAll));
}

export const provideDiagnostics: Provider = (session) => {
  const { connection, client } = session;
  if (!client.capabilities.textDocument?.diagnostic) {
    push(session);
    return {};
  }
  connection.languages.diagnostics.on(({ textDocument }) => ({
    kind: 'full',
    items: diagnosticsOf(textDocument.uri, session),
  }));
  if (client.capabilities.workspace?.diagnostics?.refreshSupport) {
    session.onChange(debounced(150, () => void connection.languages.diagnostics.refresh()));
  }
  return { diagnosticProvider: { identifier: 'hookline', interFileDependencies: true, workspaceDiagnostics: false } };
};
