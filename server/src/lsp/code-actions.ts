import { CodeActionKind, type CodeAction, type WorkspaceEdit } from 'vscode-languageserver/node';
import { checkFile } from '../core/features/check';
import { changesOf } from '../core/features/fix';
import type { Change } from '../core/rule';
import { rangeOf } from './convert';
import { diagnosticOf } from './diagnostics';
import type { Provider, Session } from './session';

function workspaceEditOf(changes: Change[] | undefined, session: Session): WorkspaceEdit | undefined {
  if (!changes?.every((change) => 'passage' in change)) return undefined;
  const edits: NonNullable<WorkspaceEdit['changes']> = {};
  for (const edit of changes) {
    (edits[session.uriOf(edit.passage.source.path)] ??= []).push({ range: rangeOf(edit), newText: edit.text });
  }
  return { changes: edits };
}

export const provideCodeActions: Provider = (session) => {
  session.connection.onCodeAction(({ textDocument, range }) => {
    const file = session.locate(textDocument.uri);
    if (!file) return [];
    const [start, end] = [file.source.offsetAt(range.start), file.source.offsetAt(range.end)];
    const findings = checkFile(file.path, file.workspace).filter(({ at }) => at.start <= end && start <= at.end);
    return findings.flatMap((finding) =>
      (finding.fixes ?? []).flatMap((fix, index): CodeAction[] => {
        const edit = workspaceEditOf(changesOf(fix), session);
        const diagnostics = [diagnosticOf(finding, session)];
        return edit
          ? [{ title: fix.title, kind: CodeActionKind.QuickFix, isPreferred: index === 0, diagnostics, edit }]
          : [];
      }),
    );
  });
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
