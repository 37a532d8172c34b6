// The files and folders in the server's answers: where they are, what to call them, and how to show them.
import { homedir } from 'node:os';
import path from 'node:path';
import { commands, Range, Selection, Uri, ViewColumn, window, workspace } from 'vscode';
import type { TextDocument, TextEditor, WebviewPanel } from 'vscode';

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

/** Undefined unless the file is open. */
export function documentOf(file: Uri | string): TextDocument | undefined {
  const spelled = (typeof file === 'string' ? Uri.parse(file) : file).toString();
  return workspace.textDocuments.find(({ uri }) => uri.toString() === spelled);
}

let lastActive: TextDocument | undefined;

/** The active editor's file. It stays while a panel has the focus, until it is closed. */
export function currentFile(): Uri | undefined {
  lastActive = window.activeTextEditor?.document ?? lastActive;
  return lastActive?.isClosed ? undefined : lastActive?.uri;
}

/** Where a file can open without covering the panel. */
export const columnBeside = ({ viewColumn }: WebviewPanel): ViewColumn =>
  viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;

/** Puts the cursor on the line's first word. Lines start at 1. */
export async function showLine(file: Uri, line: number, viewColumn?: ViewColumn): Promise<void> {
  const editorOf = (): TextEditor | undefined =>
    window.visibleTextEditors.find(({ document }) => document.uri.toString() === file.toString());
  // Unlike showTextDocument, this does not keep the file open after its tab is closed.
  const selection = new Range(line - 1, 0, line - 1, 0);
  await commands.executeCommand('vscode.open', file, { selection, viewColumn: editorOf()?.viewColumn ?? viewColumn });
  const editor = editorOf();
  if (!editor || line > editor.document.lineCount) return;
  const column = editor.document.lineAt(line - 1).firstNonWhitespaceCharacterIndex;
  editor.selection = new Selection(line - 1, column, line - 1, column);
}
