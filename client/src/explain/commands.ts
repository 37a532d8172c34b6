import { commands, Disposable, ProgressLocation, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import { TRY_HANDLER, type Explanation, type RunParams } from '../../../server/src/protocol';
import { withoutLinks } from '../notification-text';
import { folderLabel, inFolder, showLine } from '../places';
import type { Server } from '../server';
import { paramsOf, pickStack, stacksAround } from '../stacks';
import { callLabel, confirmRun, editInput, pickCall, requireTrust } from './ask';
import { explanationPage, PAGE_ACTION, type PageAction } from './page';

/** One panel, which shows the latest call that was explained or run. */
class Explainer {
  #panel: WebviewPanel | undefined;
  #params: RunParams | undefined;
  /** The page shows a run, which only running again can bring up to date. */
  #hasRun = false;
  /** The input last given for each kind of call, so that trying a mended hook needs no typing. */
  readonly #inputs = new Map<string, RunParams['input']>();

  constructor(
    private readonly server: Server,
    private readonly extension: Uri,
  ) {}

  async askAndExplain(): Promise<void> {
    const stacks = await stacksAround(window.activeTextEditor?.document.uri, this.server);
    const own = stacks.filter(({ readsFile }) => readsFile);
    const target = await pickStack(own.length ? own : stacks);
    const call = target && (await pickCall(await this.server.request('hookline/sampleCalls', paramsOf(target))));
    if (call) await this.explain(await this.#edit({ ...paramsOf(target), ...call }));
  }

  async explain(params: RunParams | undefined): Promise<void> {
    if (params) this.#show(params, await this.server.request('hookline/explain', params));
  }

  async tryHandler(params: RunParams): Promise<void> {
    if (requireTrust()) await this.#run(await this.#edit(params));
  }

  async act(action: PageAction): Promise<void> {
    const params = this.#params;
    if (!params) return;
    if (action.type === 'open')
      await showLine(inFolder(Uri.parse(params.uri), action.file), action.line, ViewColumn.One);
    else if (action.type === 'run') await this.#run(params);
    else await (params.handler ? this.tryHandler(params) : this.explain(await this.#edit(params)));
  }

  /** After a change to the files. */
  async refresh(): Promise<void> {
    const params = this.#params;
    if (!params || !this.#panel || this.#hasRun || !this.server.isRunning) return;
    const explanation = await this.server.request('hookline/explain', params);
    if (params === this.#params && !this.#hasRun) this.#render(params, explanation);
  }

  dispose(): void {
    this.#panel?.dispose();
  }

  async #edit(params: RunParams): Promise<RunParams | undefined> {
    const kind = callLabel(params);
    const edited = await editInput({ ...params, input: this.#inputs.get(kind) ?? params.input });
    if (edited) this.#inputs.set(kind, edited.input);
    return edited;
  }

  async #run(params: RunParams | undefined): Promise<void> {
    if (!params || !requireTrust()) return;
    const confirmed = await this.server.request('hookline/planRun', params);
    if (!(await confirmRun(confirmed, folderLabel(Uri.parse(params.uri))))) return;
    const client = await this.server.client();
    const explanation = await window.withProgress(
      {
        location: ProgressLocation.Notification,
        title: withoutLinks(`Running the hooks for ${callLabel(params)}`),
        cancellable: true,
      },
      (_, cancellation) => client.sendRequest<Explanation>('hookline/run', { ...params, confirmed }, cancellation),
    );
    this.#show(params, explanation);
  }

  #show(params: RunParams, explanation: Explanation): void {
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    if (!this.#panel) {
      const options = { enableCommandUris: [PAGE_ACTION], localResourceRoots: [this.#styles] };
      this.#panel = window.createWebviewPanel('hookline.explanation', '', beside, options);
      this.#panel.iconPath = Uri.joinPath(this.extension, 'media/icon.svg');
      this.#panel.onDidDispose(() => (this.#panel = undefined));
    }
    this.#params = params;
    this.#hasRun = explanation.runs !== undefined;
    this.#panel.title = `Explained: ${callLabel(params)}`;
    this.#render(params, explanation);
    this.#panel.reveal(undefined, true);
  }

  #render(params: RunParams, explanation: Explanation): void {
    const webview = this.#panel?.webview;
    if (!webview) return;
    const stylesheet = webview.asWebviewUri(Uri.joinPath(this.#styles, 'explanation.css'));
    webview.html = explanationPage(params, explanation, stylesheet, webview.cspSource);
  }

  get #styles(): Uri {
    return Uri.joinPath(this.extension, 'dist/preview');
  }
}

export function registerExplain(server: Server, extension: Uri): Disposable {
  const explainer = new Explainer(server, extension);
  const register = <Argument>(command: string, act: (argument: Argument) => Promise<void>): Disposable =>
    commands.registerCommand(command, (argument: Argument) =>
      act(argument).catch((error: Error) => void window.showErrorMessage(withoutLinks(error.message))),
    );
  return Disposable.from(
    explainer,
    server.onDidChange(() => explainer.refresh().catch((error: unknown) => server.output.debug(String(error)))),
    register('hookline.explainToolCall', (params?: RunParams) =>
      params?.uri ? explainer.explain(params) : explainer.askAndExplain(),
    ),
    register(TRY_HANDLER, (params: RunParams) => explainer.tryHandler(params)),
    register(PAGE_ACTION, (action: PageAction) => explainer.act(action)),
  );
}
