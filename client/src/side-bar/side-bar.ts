// The Hooks and Layers views. They appear with the server, so a workspace with no agent's files has neither.
import { commands, Disposable, EventEmitter, window, workspace, type TreeView, type Uri } from 'vscode';
import { TRY_HANDLER } from '../../../server/src/protocol';
import { currentFile, showLine } from '../places';
import { RESOLVE_SETTINGS } from '../preview/preview';
import type { Server } from '../server';
import { ignoredLayers, paramsOf, stacksAround } from '../stacks';
import { hookRows, layerRows, SHOW_LINE, type Row, type StackOverview } from './rows';

const SETTLE_MS = 300;
const VIEWS = { 'hookline.hooks': hookRows, 'hookline.layers': layerRows };

const setContext = (key: string, value: unknown): Thenable<unknown> =>
  commands.executeCommand('setContext', key, value);

async function overviewsAround(file: Uri | undefined, server: Server): Promise<StackOverview[]> {
  const stacks = (await stacksAround(file, server)).sort((a, b) => a.folder.path.localeCompare(b.folder.path));
  const answers = await Promise.allSettled(
    stacks.map(async (stack) => ({ ...(await server.request('hookline/overview', paramsOf(stack))), stack })),
  );
  const all = answers.flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []));
  const used = all.filter(({ hooks, layers }) => hooks.length > 0 || layers.some(({ status }) => status !== 'missing'));
  return used.length > 0 ? used : all.slice(0, 1);
}

export function registerSideBar(server: Server): Disposable {
  const changed = new EventEmitter<void>();
  let overviews: StackOverview[] | undefined;
  let latest: Promise<StackOverview[]> | undefined;

  const views: TreeView<Row>[] = Object.entries(VIEWS).map(([id, rowsOf]) =>
    window.createTreeView<Row>(id, {
      treeDataProvider: {
        onDidChangeTreeData: changed.event,
        getTreeItem: (row) => row,
        getChildren: async (row) => (row ? row.children : rowsOf(overviews ?? (await load()))),
      },
    }),
  );

  async function load(): Promise<StackOverview[]> {
    const asked = (latest = overviewsAround(currentFile(), server));
    const found = await asked;
    if (asked !== latest) return found;
    const isLost = found.some(({ stack }) => ignoredLayers(stack).length > 0);
    await setContext('hookline.hooksState', isLost ? 'lost' : 'none');
    const isChanged = overviews !== undefined && JSON.stringify(overviews) !== JSON.stringify(found);
    overviews = found;
    // With several stacks, each has a row that names it.
    for (const view of views) view.description = found.length === 1 ? found[0]?.stack.label : undefined;
    if (isChanged) changed.fire();
    return found;
  }

  const update = async (): Promise<void> => {
    await setContext('hookline.isActive', true);
    if (server.isRunning && views.some(({ visible }) => visible)) await load();
  };
  const events = [
    window.onDidChangeActiveTextEditor,
    workspace.onDidChangeWorkspaceFolders,
    ...views.map((view) => view.onDidChangeVisibility),
  ];

  return Disposable.from(
    changed,
    ...views,
    server.whenSettled(update, SETTLE_MS, ...events),
    commands.registerCommand('hookline.showHooks', async () => {
      await Promise.all([server.client(), setContext('hookline.isActive', true)]);
      await commands.executeCommand('hookline.hooks.focus');
    }),
    commands.registerCommand(SHOW_LINE, (file: Uri, line: number) => showLine(file, line)),
    commands.registerCommand('hookline.row.try', ({ toTry }: Row) => commands.executeCommand(TRY_HANDLER, toTry)),
    commands.registerCommand('hookline.row.resolve', ({ target }: Row) =>
      commands.executeCommand(RESOLVE_SETTINGS, target),
    ),
    commands.registerCommand('hookline.row.openScript', async ({ scripts = [] }: Row) => {
      for (const script of scripts)
        await commands.executeCommand('vscode.open', script, { preview: scripts.length === 1 });
    }),
  );
}
