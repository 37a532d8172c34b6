// What there is to resolve in this window, and how the user chooses from it.
import { homedir } from 'node:os';
import { sep } from 'node:path';
import { QuickPickItemKind, Uri, window, workspace, type QuickPickItem } from 'vscode';
import { count, stateOf, type LayerReport, type StackChoice } from '../../server/src/protocol';
import { foldersWithOurFiles } from './our-files';
import { folderLabel, foldersDownTo, inFolder } from './places';
import type { Server } from './server';

/** A stack as seen from one start folder. Without a host, the server takes the folder's default. */
export interface Target {
  folder: Uri;
  host?: string;
  stack?: string;
}

export interface Stack extends Target, Omit<StackChoice, 'host'> {
  layers: LayerReport[];
  /** The file that was asked about is one of its layers, or in one of its plugins. */
  readsFile?: boolean;
}

export const ignoredLayers = ({ layers }: Stack): LayerReport[] =>
  layers.filter((layer) => stateOf(layer) === 'ignored');

/** As the server's requests and the "Resolve settings" command take it. */
export function paramsOf({ folder, host, stack }: Target): { uri: string; host?: string; stack?: string } {
  return { uri: folder.toString(), host, stack };
}

const workspaceFolders = (): Uri[] =>
  (workspace.workspaceFolders ?? []).map(({ uri }) => uri).filter(({ scheme }) => scheme === 'file');

export async function stacksIn(folder: Uri, server: Server): Promise<Stack[]> {
  const choices = await server.request('hookline/stacks', { uri: folder.toString() });
  const withLayers = async (choice: StackChoice): Promise<Stack> => {
    // A stack that cannot be resolved is still offered: the preview then says why.
    const resolution = await server.request('hookline/resolve', paramsOf({ ...choice, folder })).catch(() => undefined);
    return { ...choice, folder, layers: resolution?.layers ?? [] };
  };
  return Promise.all(choices.map(withLayers));
}

/** The stacks of every workspace folder. Those that read `file` come first, and may start in a folder further down. */
export async function stacksAround(file: Uri | undefined, server: Server): Promise<Stack[]> {
  const tops = workspaceFolders().length ? workspaceFolders() : [Uri.file(homedir())];
  const atTop = (await Promise.all(tops.map((folder) => stacksIn(folder, server)))).flat();
  if (!file || !(await server.request('hookline/document', { uri: file.toString() }))) return atTop;
  const readsFile = ({ folder, layers }: Stack): boolean =>
    layers.some((layer) => inFolder(folder, layer.file).fsPath === file.fsPath) ||
    layers.some(
      (layer) => layer.folder !== undefined && file.fsPath.startsWith(inFolder(folder, layer.folder).fsPath + sep),
    );
  let own = atTop.filter(readsFile);
  for (const folder of foldersDownTo(file)) {
    if (own.length === 0) own = (await stacksIn(folder, server)).filter(readsFile);
  }
  return [...own.map((stack) => ({ ...stack, readsFile: true })), ...atTop.filter((stack) => !own.includes(stack))];
}

/** Asks only if there is a choice, or if told to `always` ask. A host with no files here does not count. */
export async function pickStack(stacks: Stack[], { always = false } = {}): Promise<Target | undefined> {
  const likely = stacks.filter(({ fallback, readsFile }) => !fallback || readsFile);
  const [only, other] = likely.length ? likely : stacks;
  if (only && !other && !always) return only;
  const items = stacks.map((stack) => {
    const ignored = ignoredLayers(stack).length;
    const warning = ignored ? `$(warning) ${count(ignored, 'layer')} ignored` : undefined;
    const detail = [warning, stack.description].filter(Boolean).join(' · ');
    return { target: stack, label: stack.label, description: folderLabel(stack.folder), detail };
  });
  return (await window.showQuickPick(items, { placeHolder: 'Stack to resolve', matchOnDescription: true }))?.target;
}

export async function pickFolder(current: Uri): Promise<Uri | undefined> {
  const items = async (): Promise<(QuickPickItem & { folder?: Uri })[]> => {
    const folders = [...workspaceFolders(), ...(await foldersWithOurFiles()), current];
    return [
      ...[...new Map(folders.map((folder) => [folder.fsPath, folder])).values()].map((folder) => ({
        folder,
        label: `$(folder) ${folderLabel(folder)}`,
        description: folder.fsPath === current.fsPath ? 'current' : undefined,
      })),
      { label: '', kind: QuickPickItemKind.Separator },
      { label: '$(folder-opened) Another folder…', alwaysShow: true },
    ];
  };
  const picked = await window.showQuickPick(items(), { placeHolder: 'Folder in which the agent starts' });
  if (!picked || picked.folder) return picked?.folder;
  const options = { defaultUri: current, canSelectFiles: false, canSelectFolders: true, openLabel: 'Start here' };
  return (await window.showOpenDialog(options))?.[0];
}
