// Loaded when a call is first explained or tried.
import { Disposable, Uri, ViewColumn, window, workspace } from 'vscode';
import type { Call, RunParams } from '../../../server/src/protocol';
import { showError } from '../notifications';
import { columnBeside, folderLabel, inFolder, showLine } from '../places';
import type { Server } from '../server';
import { paramsOf, pickStack } from '../stacks';
import { loadPage } from '../webview-page';
import { callLabel, completed } from './calls';
import type { Action, Form, Shown } from './messages';
import { saveScenario } from './save-scenario';
import { explainableStacks } from './starting-point';
import { Trial } from './trial';

/** The input last given to each handler, so that trying a mended hook needs no typing. */
const lastCalls = new Map<string, Call>();

/** Explain and Try: one panel, which each use of either command turns to another call. */
export class ExplainPanel {
  readonly view = window.createWebviewPanel('hookline.explanation', 'Explain', ViewColumn.Beside, {
    retainContextWhenHidden: true,
  });
  #current: { form: Form; trial: Trial; startedAs: string } | undefined;

  constructor(
    private readonly server: Server,
    extension: Uri,
  ) {
    const { view } = this;
    const listeners = Disposable.from(
      server.onDidChange(() => void (server.isRunning && this.#current?.trial.refresh())),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) =>
        this.#current?.trial.noteEdit(document, contentChanges.length > 0),
      ),
      workspace.onDidCloseTextDocument((document) => this.#current?.trial.noteEdit(document, false)),
      workspace.onDidGrantWorkspaceTrust(() => this.#post()),
      view.webview.onDidReceiveMessage((action: Action) => this.#act(action).catch(showError)),
    );
    view.onDidDispose(() => {
      listeners.dispose();
      this.#current?.trial.cancel();
      this.#current = undefined;
    });
    view.iconPath = Uri.joinPath(extension, 'media/icon.svg');
    loadPage(view.webview, extension, {
      title: 'Explain a tool call',
      script: 'explain.js',
      style: 'explain-style.css',
    });
  }

  async show(given: RunParams): Promise<void> {
    const { server } = this;
    const choices = await server.request('hookline/callChoices', given);
    if (!choices) throw new Error('Hookline cannot explain a call for this host.');
    const alone = given.handler && (await server.request('hookline/prepareRun', given));
    const handler = alone?.handler;
    const startedAs = JSON.stringify([handler, alone?.call]);
    const call = completed(lastCalls.get(startedAs) ?? alone?.call ?? given, choices);
    const where = `${choices.title} in ${folderLabel(Uri.parse(given.uri))}`;
    const form = { id: (this.#current?.form.id ?? 0) + 1, where, choices, call };
    const trial = new Trial({ ...given, ...call, handler }, server, () => this.#post());
    this.#current?.trial.cancel();
    this.#current = { form, trial, startedAs };
    this.view.reveal();
    await trial.refresh();
  }

  async #act(action: Action): Promise<void> {
    if (!this.#current) return;
    const { trial, form, startedAs } = this.#current;
    const beside = columnBeside(this.view);
    switch (action.type) {
      case 'ready':
        return this.#post();
      case 'edit': {
        const { event, tool, input } = action.call;
        form.call = { event, tool, input };
        if (trial.params.handler) lastCalls.set(startedAs, form.call);
        return trial.change(form.call);
      }
      case 'run':
        // A dialog leaves the focus nowhere.
        return trial.run(() => this.view.active && this.view.reveal());
      case 'cancel':
        return trial.cancel();
      case 'allHooks':
        return trial.change({ handler: undefined });
      case 'chooseStack': {
        const target = await pickStack(await explainableStacks(undefined, this.server), { always: true });
        return target && this.show({ ...paramsOf(target), ...(target.host === trial.params.host && form.call) });
      }
      case 'save': {
        const { explanation } = trial.answer;
        return explanation && saveScenario(trial.params, explanation, this.server, beside);
      }
      case 'open':
        return showLine(inFolder(trial.folder, action.file), action.line, beside);
    }
  }

  #post(): void {
    if (!this.#current) return;
    const { form, trial } = this.#current;
    this.view.title = `${trial.params.handler ? 'Try' : 'Explain'}: ${callLabel(trial.params)}`;
    void this.view.webview.postMessage({ form, answer: trial.answer } satisfies Shown);
  }
}
