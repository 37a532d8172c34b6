// The files and folders in the server's answers: where they are, what to call them, and how to show them.
import { homedir } from 'node:os';
import path from 'node:path';
import { Range, Uri, window, workspace, type ViewColumn } from 'vscode';

/** Answers name files relative to the start folder. */
export function inFolder(folder: Uri, file: string): Uri {
  return Uri.file(path.resolve(folder.fsPath, file));
}

function withHomeShortened({ fsPath }: Uri): string {
  const home = Uri.file(homedir()).fsPath;
  return (fsPath + path.sep).startsWith(home + path.sep) ? `~${fsPath.slice(home.length)}` : fsPath;
}

export function fileLabel(folder: Uri, file: string): string {
  const uri = inFolder(folder, file);
  return workspace.getWorkspaceFolder(uri) || !file.startsWith('..') ? file : withHomeShortened(uri);
}

export function folderLabel(folder: Uri): string {
  const root = workspace.getWorkspaceFolder(folder);
  return root ? path.join(root.name, path.relative(root.uri.fsPath, folder.fsPath)) : withHomeShortened(folder);
}

/** The folders above a file, outermost first: those below its workspace folder, or else the nearest two. */
export function foldersDownTo(file: Uri): Uri[] {
  const root = workspace.getWorkspaceFolder(file)?.uri;
  const depth = root ? path.relative(root.fsPath, file.fsPath).split(path.sep).length - 1 : 2;
  return Array.from({ length: depth }, (_, index) => Uri.joinPath(file, ...Array<string>(depth - index).fill('..')));
}

/** Puts the cursor on the line's first word. Lines start at 1. */
export async function showLine(file: Uri, line: number, viewColumn?: ViewColumn): Promise<void> {
  const document = await workspace.openTextDocument(file);
  const { lineNumber, firstNonWhitespaceCharacterIndex: column } = document.lineAt(
    Math.max(0, Math.min(line, document.lineCount) - 1),
  );
  const visible = window.visibleTextEditors.find((editor) => editor.document === document);
  const selection = new Range(lineNumber, column, lineNumber, column);
  await window.showTextDocument(document, { selection, viewColumn: visible?.viewColumn ?? viewColumn });
}
