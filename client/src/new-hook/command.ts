import { homedir } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { commands, Uri, window, workspace, type Disposable } from 'vscode';
import { TRY_HANDLER, type NewHookParams, type Requests, type RunParams } from '../../../server/src/protocol';
import { showError, showMessage } from '../notifications';
import { fileLabel, inFolder, showLine } from '../places';
import type { Server } from '../server';
import { ask, languageItems, placeItems, recipeItems, type FolderOffer } from './choices';

/** That of the active file comes first. With no folder open, there is still the user's layer. */
function foldersFor(uri: string | undefined): Uri[] {
  if (uri) return [Uri.parse(uri)];
  const active = window.activeTextEditor && workspace.getWorkspaceFolder(window.activeTextEditor.document.uri);
  const open = [...new Set([...(active ? [active] : []), ...(workspace.workspaceFolders ?? [])])];
  const folders = open.map((folder) => folder.uri).filter(({ scheme }) => scheme === 'file');
  return folders.length ? folders : [Uri.file(homedir())];
}

async function choose(given: Partial<NewHookParams>, server: Server): Promise<NewHookParams | undefined> {
  const offerFor = async (folder: Uri): Promise<FolderOffer> => {
    const { hosts, languages } = await server.request('hookline/recipes', { uri: folder.toString() });
    return { folder, languages, hosts: hosts.filter(({ host }) => (given.host ?? host) === host) };
  };
  const offers = await Promise.all(foldersFor(given.uri).map(offerFor));
  const [first] = offers as [FolderOffer];
  const recipe = given.recipe ? given : await ask(recipeItems(first), 1, 'What should the hook do?');
  const language = recipe && (given.language ? {} : await ask(languageItems(first), 2, "The script's language"));
  const chosen = { ...given, ...recipe, ...language };
  const place = language && (await ask(placeItems(offers, chosen), 3, 'Where should it go?'));
  return place && ({ ...chosen, ...place } as NewHookParams);
}

/** The server sees a file that is open as its tab has it, and the tab can take seconds to follow the disk. */
async function handlerIsSeen(params: RunParams, server: Server): Promise<void> {
  for (let tries = 0; tries < 200; tries++) {
    if (await server.request('hookline/prepareRun', params).catch(() => undefined)) return;
    await delay(200);
  }
}

/** Opens the script, and beside it a call that is ready to run. A script that is yet to be filled in keeps the focus. */
async function show(folder: Uri, added: Requests['hookline/newHook']['result'], server: Server): Promise<void> {
  const { files, script, scenarios, line, notes } = added;
  // The Testing view learns of it this way: a watcher can miss a file in a folder that is new.
  if (scenarios) await workspace.openTextDocument(inFolder(folder, scenarios));
  const openTry = (): Thenable<unknown> => commands.executeCommand(TRY_HANDLER, added.try);
  await showLine(inFolder(folder, script), line ?? 1);
  if (line === undefined) await handlerIsSeen(added.try, server).then(openTry);
  const written = files.length ? [`Added ${fileLabel(folder, script)}.`] : [];
  const message = [...written, ...notes].join(' ');
  if (notes.length === 0) return void window.setStatusBarMessage(message, 10_000);
  void showMessage(message, ...(line ? ['Try it'] : [])).then((choice) => choice && openTry());
}

/** A caller may answer some of the questions beforehand. A menu passes what it was opened on, which answers none. */
function answersIn(argument: unknown): Partial<NewHookParams> {
  const keys: readonly string[] = ['uri', 'host', 'recipe', 'event', 'language', 'layer'];
  const members = Object.entries(argument ?? {});
  return Object.fromEntries(members.filter(([key, value]) => keys.includes(key) && typeof value === 'string'));
}

export function registerNewHook(server: Server): Disposable {
  return commands.registerCommand('hookline.newHook', async (argument?: unknown) => {
    try {
      const params = await choose(answersIn(argument), server);
      if (params) await show(Uri.parse(params.uri), await server.request('hookline/newHook', params), server);
    } catch (error) {
      showError(error);
    }
  });
}
