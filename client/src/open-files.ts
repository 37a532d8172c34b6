import { commands, workspace, type Disposable } from 'vscode';
import type { Server } from './server';

const SETTLE_MS = 200;

/** Keeps `hookline.openFiles`, by which menus know the open files that some host reads, whatever their language. */
export function markOurOpenFiles(server: Server): Disposable {
  let marked = '';
  const mark = async (): Promise<void> => {
    if (!server.isRunning) return;
    const open = workspace.textDocuments.map(({ uri }) => uri).filter(({ scheme }) => scheme === 'file');
    const answers = await Promise.all(open.map((uri) => server.request('hookline/document', { uri: uri.toString() })));
    // A remote window compares with a URI's path, and a local one with the system's.
    const paths = open.flatMap(({ path, fsPath }, index) => (answers[index] ? [path, fsPath] : []));
    if (marked !== (marked = paths.join())) await commands.executeCommand('setContext', 'hookline.openFiles', paths);
  };
  return server.whenSettled(mark, SETTLE_MS, workspace.onDidOpenTextDocument);
}
