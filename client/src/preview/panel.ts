import { commands, Disposable, env, Uri, type WebviewPanel } from 'vscode';
import type { Resolution } from '../../../server/src/protocol';
import type { ChosenEntries } from '../act/chosen-entries';
import { TIDY_PERMISSIONS } from '../act/commands';
import { EXPLAIN_TOOL_CALL } from '../explain/commands';
import { messageOf, showError } from '../notifications';
import { columnBeside, fileLabel, folderLabel, inFolder, showLine } from '../places';
import type { Server } from '../server';
import { paramsOf, pickFolder, pickStack, stacksAround, stacksIn, type Target } from '../stacks';
import { loadPage } from '../webview-page';
import type { Action, Matched, Shown } from './messages';

function filesOf({ layers, notLoaded = [], pluginSettings = [], mcpServers = [] }: Resolution): string[] {
  return [...layers, ...notLoaded, ...pluginSettings, ...mcpServers].map(({ file }) => file);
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
      view.webview.onDidReceiveMessage((action: Action) => this.act(action).catch(showError)),
    );
    view.onDidDispose(() => {
      listeners.dispose();
      this.#latest = undefined;
    });
    view.iconPath = Uri.joinPath(extension, 'media/icon.svg');
    loadPage(view.webview, extension, { title: 'Resolved settings', script: 'main.js', style: 'style.css' });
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
      case 'open':
        return this.#open(inFolder(this.target.folder, action.file), action.line);
      case 'act': {
        const chosen: ChosenEntries = { target: paramsOf(this.target), entries: action.entries, from: action.from };
        await commands.executeCommand(`hookline.entry.${action.kind}`, chosen);
        // After a quick pick or a dialog, the keyboard does not always come back to a webview.
        return this.view.active ? this.view.reveal() : undefined;
      }
      case 'create':
        return this.#create(action.layer);
      case 'tidy':
        return commands.executeCommand(TIDY_PERMISSIONS, paramsOf(this.target));
      case 'explain':
        return commands.executeCommand(EXPLAIN_TOOL_CALL, { ...paramsOf(this.target), ...action.call });
      case 'matchCommand':
        return this.#match(action.command);
    }
  }

  #open(file: Uri, line = 1): Promise<void> {
    return showLine(file, line, columnBeside(this.view));
  }

  async #create(layer: string): Promise<void> {
    const plan = await this.server.request('hookline/act', {
      ...paramsOf(this.target),
      act: { kind: 'create', to: layer },
    });
    await (await import('../act/perform')).carryOut(plan, this.server);
    for (const { uri } of plan.files) await this.#open(Uri.parse(uri));
  }

  /** Most of what is typed into a filter is no command, so a failure is no news. */
  async #match(command: string): Promise<void> {
    const match = await this.server
      .request('hookline/matchCommand', { ...paramsOf(this.target), command })
      .catch(() => undefined);
    void this.view.webview.postMessage({ command, match } satisfies Matched);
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
    const common = { target, showSecrets, folderLabel: folderLabel(folder), ownLayers: [], canExplain: false };
    try {
      const [choices, { resolution, ownLayers }, calls] = await Promise.all([
        this.server.request('hookline/stacks', { uri: target.uri }),
        this.server.request('hookline/resolveActionable', { ...target, showSecrets }),
        this.server.request('hookline/sampleCalls', target),
      ]);
      const choice = choices.find(({ host, stack }) => host === resolution.host && stack === resolution.stack);
      const fileLabels = filesOf(resolution).map((file): [string, string] => [file, fileLabel(folder, file)]);
      const abilities = { ownLayers: ownLayers.map(({ name }) => name), canExplain: calls.length > 0 };
      return { ...common, ...abilities, title: choice?.label ?? resolution.host, resolution, fileLabels };
    } catch (error) {
      return { ...common, title: target.stack ?? target.host ?? 'settings', problem: messageOf(error), fileLabels: [] };
    }
  }
}
