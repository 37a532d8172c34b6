import { Disposable, env, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import type { Resolution } from '../../../server/src/protocol';
import { withoutLinks } from '../notification-text';
import { fileLabel, folderLabel, inFolder, showLine } from '../places';
import type { Server } from '../server';
import { paramsOf, pickFolder, pickStack, stacksAround, stacksIn, type Target } from '../stacks';
import type { Action, Shown } from './messages';
import { loadPage } from './page';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function filesOf({ layers, notLoaded = [], pluginSettings = [] }: Resolution): string[] {
  return [...layers, ...notLoaded, ...pluginSettings].map(({ file }) => file);
}

/** One open preview. It shows the server's latest answer for its target. */
export class Panel {
  shown: Shown | undefined;
  #showSecrets = false;
  #latest: Promise<Shown> | undefined;

  constructor(
    readonly view: WebviewPanel,
    private target: Target,
    private readonly server: Server,
    extension: Uri,
  ) {
    const refreshIfSeen = (): void => void (view.visible && server.isRunning && this.#refresh());
    const listeners = Disposable.from(
      server.onDidChange(refreshIfSeen),
      view.onDidChangeViewState(refreshIfSeen),
      view.webview.onDidReceiveMessage((action: Action) =>
        this.act(action).catch((error: unknown) => window.showErrorMessage(withoutLinks(messageOf(error)))),
      ),
    );
    view.onDidDispose(() => {
      listeners.dispose();
      this.#latest = undefined;
    });
    view.iconPath = Uri.joinPath(extension, 'media/icon.svg');
    loadPage(view.webview, extension);
  }

  /** Secrets that were revealed for one stack are masked again for the next. */
  async show(target: Target | undefined): Promise<void> {
    if (!target) return;
    if (JSON.stringify(paramsOf(target)) !== JSON.stringify(paramsOf(this.target))) this.#showSecrets = false;
    this.target = target;
    await this.#refresh();
  }

  async act(action: Action): Promise<void> {
    switch (action.type) {
      case 'ready':
        this.shown = undefined;
        return this.#refresh();
      case 'showSecrets':
        this.#showSecrets = action.on;
        return this.#refresh();
      case 'chooseStack':
        return this.#chooseStack();
      case 'chooseFolder':
        return this.#chooseFolder();
      case 'copy':
        return env.clipboard.writeText(`${JSON.stringify(this.shown?.resolution?.[action.part] ?? {}, null, 2)}\n`);
      case 'open': {
        const column = this.view.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One;
        return showLine(inFolder(this.target.folder, action.file), action.line ?? 1, column);
      }
    }
  }

  async #chooseStack(): Promise<void> {
    const { folder } = this.target;
    const elsewhere = (await stacksAround(undefined, this.server)).filter(
      (stack) => stack.folder.fsPath !== folder.fsPath,
    );
    await this.show(await pickStack([...(await stacksIn(folder, this.server)), ...elsewhere], { always: true }));
  }

  async #chooseFolder(): Promise<void> {
    const folder = await pickFolder(this.target.folder);
    if (!folder) return;
    const stacks = await stacksIn(folder, this.server);
    const same = stacks.find(({ host, stack }) => host === this.shown?.resolution?.host && stack === this.target.stack);
    await this.show(same ?? (await pickStack(stacks)));
  }

  async #refresh(): Promise<void> {
    const asked = (this.#latest = this.#resolve());
    const shown = await asked;
    if (asked !== this.#latest) return;
    if (JSON.stringify(shown) === JSON.stringify(this.shown)) return;
    this.shown = shown;
    this.view.title = `Resolved: ${shown.title}`;
    void this.view.webview.postMessage(shown);
  }

  async #resolve(): Promise<Shown> {
    const { folder } = this.target;
    const [target, showSecrets] = [paramsOf(this.target), this.#showSecrets];
    const common = { target, showSecrets, folderLabel: folderLabel(folder) };
    try {
      const [choices, resolution] = await Promise.all([
        this.server.request('hookline/stacks', { uri: target.uri, orDefault: true }),
        this.server.request('hookline/resolve', { ...target, showSecrets }),
      ]);
      const choice = choices.find(({ host, stack }) => host === resolution.host && stack === resolution.stack);
      const fileLabels = filesOf(resolution).map((file): [string, string] => [file, fileLabel(folder, file)]);
      return { ...common, title: choice?.label ?? resolution.host, resolution, fileLabels };
    } catch (error) {
      return { ...common, title: target.stack ?? target.host ?? 'settings', problem: messageOf(error), fileLabels: [] };
    }
  }
}
