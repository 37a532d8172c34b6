// Under a language of our own VS Code's JSON checks fall silent, so each mistake is underlined once.
// package.json gives that language to the names that are always ours. For any other file, the server is asked.
import { Disposable, languages, workspace, type TextDocument } from 'vscode';
import type { Server } from './server';

export const OWN_JSON = { scheme: 'file', language: 'hookline-json' };
const PLAIN_JSON = ['json', 'jsonc'].map((language) => ({ scheme: 'file', language }));

function hasLanguageFromSettings(document: TextDocument): boolean {
  const { globalValue, workspaceValue } = workspace.getConfiguration('files').inspect<object>('associations') ?? {};
  return Object.keys({ ...globalValue, ...workspaceValue }).some(
    (glob) => languages.match({ pattern: glob.includes('/') ? glob : `**/${glob}` }, document) > 0,
  );
}

export function adoptOwnJson(server: Server): Disposable {
  /** With the language that each had. A user who switches one back has the last word. */
  const adopted = new WeakMap<TextDocument, string>();

  const review = async (document: TextDocument): Promise<void> => {
    const former = adopted.get(document);
    const mayChange = former
      ? document.languageId === OWN_JSON.language
      : languages.match(PLAIN_JSON, document) > 0 && !hasLanguageFromSettings(document);
    if (!server.isRunning || !mayChange) return;
    const info = await server.request('hookline/document', { uri: document.uri.toString() });
    if (document.isClosed || adopted.get(document) !== former) return;
    if (info?.ownsJson && !former) {
      adopted.set(document, document.languageId);
      await languages.setTextDocumentLanguage(document, OWN_JSON.language);
    } else if (!info && former) {
      adopted.delete(document);
      await languages.setTextDocumentLanguage(document, former);
    }
  };
  const reviewSoon = (document: TextDocument): void =>
    void review(document).catch((error: unknown) => server.output.debug(String(error)));

  return Disposable.from(
    workspace.onDidOpenTextDocument(reviewSoon),
    server.onDidChange(() => workspace.textDocuments.forEach(reviewSoon)),
  );
}
