import { Disposable, MarkdownString, StatusBarAlignment, ThemeColor, window, workspace } from 'vscode';
import { count } from '../../server/src/protocol';
import { currentFile, fileLabel, folderLabel, inFolder } from './places';
import { RESOLVE_SETTINGS } from './preview/preview';
import type { Server } from './server';
import { ignoredLayers, paramsOf, stacksAround, type Stack } from './stacks';

/** A file is broken for a moment all the time while someone types, and the item should not flicker. */
const SETTLE_MS = 1000;

/** Opens the preview, and turns to a warning while a layer is ignored. */
export class StatusBar {
  readonly item = window.createStatusBarItem('hookline.status', StatusBarAlignment.Right, 0);
  readonly #listeners: Disposable;
  #latest: Promise<Stack[]> | undefined;

  constructor(private readonly server: Server) {
    this.item.name = 'Hookline';
    const events = [window.onDidChangeActiveTextEditor, workspace.onDidChangeWorkspaceFolders];
    this.#listeners = server.whenSettled(() => this.#update(), SETTLE_MS, ...events);
  }

  dispose(): void {
    Disposable.from(this.#listeners, this.item).dispose();
  }

  async #update(): Promise<void> {
    if (!this.server.isRunning) return this.#showStopped();
    const asked = (this.#latest = stacksAround(currentFile(), this.server));
    const stacks = await asked;
    if (asked === this.#latest && this.server.isRunning) this.#show(stacks);
  }

  #show(stacks: Stack[]): void {
    const { item } = this;
    const ignored = stacks.flatMap((stack) => ignoredLayers(stack).map((layer) => ({ stack, layer })));
    // Stacks share layers, such as the user's file.
    const distinct = new Map(
      ignored.map((entry) => [
        `${inFolder(entry.stack.folder, entry.layer.file).toString()}:${entry.layer.line}`,
        entry,
      ]),
    );
    const tooltip = new MarkdownString();
    for (const { stack, layer } of distinct.values()) {
      const where = `${fileLabel(stack.folder, layer.file)} in ${folderLabel(stack.folder)}`;
      tooltip.appendMarkdown('**').appendText(`${stack.label}: ${where}`.trim()).appendMarkdown('**\n\n');
      tooltip.appendText(layer.reason ?? 'It is ignored.').appendMarkdown('\n\n');
    }
    const [first] = ignored;
    const summary = first ? `Hookline: ${count(distinct.size, 'layer')} ignored` : 'Hookline';
    item.text = `$(${first ? 'warning' : 'layers'}) ${summary}`;
    item.accessibilityInformation = { label: summary };
    item.tooltip = tooltip.appendText('Click to see what the layers add up to.');
    item.backgroundColor = first && new ThemeColor('statusBarItem.warningBackground');
    item.command = {
      title: 'Resolve settings',
      command: RESOLVE_SETTINGS,
      arguments: first ? [paramsOf(first.stack)] : [],
    };
    item.show();
  }

  #showStopped(): void {
    const { item } = this;
    item.text = '$(circle-slash) Hookline';
    item.accessibilityInformation = { label: 'Hookline is not running' };
    item.tooltip = 'The Hookline server is not running. Click to start it again.';
    item.backgroundColor = undefined;
    item.command = 'hookline.restartServer';
    item.show();
  }
}
