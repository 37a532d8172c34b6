// Scenarios in the Testing view. Loaded when the first scenario file is found.
import {
  Location,
  Position,
  Range,
  TestMessage,
  TestRunProfileKind,
  tests,
  workspace,
  type CancellationToken,
  type TestItem,
  type TestRun,
  type TestRunRequest,
  type Uri,
} from 'vscode';
import { handlerLabel, howItEnded, type Explanation } from '../../../server/src/protocol';
import { requireTrust } from '../explain/confirm';
import { messageOf } from '../notifications';
import { documentOf } from '../places';
import type { Server } from '../server';

const childrenOf = ({ children }: Pick<TestItem, 'children'>): TestItem[] => [...children].map(([, item]) => item);
const exists = (file: Uri): Thenable<boolean> => workspace.fs.stat(file).then(Boolean, () => false);

function reportOf({ reason, runs = [] }: Explanation): string {
  const hooks = runs.map((run) =>
    [handlerLabel(run), `${run.summary} ${howItEnded(run)}`, ...run.slips, run.stdout, run.stderr]
      .flatMap((text) => text?.trim() || [])
      .join('\n')
      .replaceAll('\n', '\n  '),
  );
  return [reason, ...hooks].join('\n\n');
}

/** The output of a test run is a terminal, and what a hook prints must stay text there. */
const forTerminal = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '').replaceAll('\n', '\r\n');

export class ScenarioTests {
  readonly controller = tests.createTestController('hookline.scenarios', 'Hookline scenarios');
  /** Each file's scenarios as they were last listed, in the file's order. */
  readonly #listed = new WeakMap<TestItem, { answer: string; items: TestItem[] }>();

  constructor(private readonly server: Server) {
    this.controller.createRunProfile('Run', TestRunProfileKind.Run, (...args) => this.#run(...args), true);
  }

  async readAll(): Promise<void> {
    const files = childrenOf({ children: this.controller.items });
    await Promise.all(files.flatMap(({ uri }) => (uri ? this.read(uri) : [])));
  }

  async read(uri: Uri): Promise<void> {
    const { controller } = this;
    const id = uri.toString();
    const answer = await this.server.request('hookline/scenarios', { uri: id }).catch(messageOf);
    const isGone = typeof answer === 'string' && !(await exists(uri));
    if (isGone || !(documentOf(uri) || workspace.getWorkspaceFolder(uri))) return controller.items.delete(id);

    const file = controller.items.get(id) ?? controller.createTestItem(id, workspace.asRelativePath(uri), uri);
    if (!file.range) controller.items.add(Object.assign(file, { range: new Range(0, 0, 0, 0) }));
    // While a file is half typed, its scenarios stay as they were.
    file.error = typeof answer === 'string' ? answer : undefined;
    if (typeof answer === 'string' || this.#listed.get(file)?.answer === JSON.stringify(answer)) return;
    const seen = new Map<string, number>();
    const items = answer.map(({ name, range: { start, end } }) => {
      seen.set(name, (seen.get(name) ?? 0) + 1);
      const itemId = JSON.stringify([name, seen.get(name)]);
      const item = file.children.get(itemId) ?? controller.createTestItem(itemId, name, uri);
      return Object.assign(item, { range: new Range(start.line, start.character, end.line, end.character) });
    });
    file.children.replace(items);
    this.#listed.set(file, { answer: JSON.stringify(answer), items });
  }

  async #run(request: TestRunRequest, cancellation: CancellationToken): Promise<void> {
    if (!requireTrust()) return;
    await this.readAll();
    const { include = childrenOf({ children: this.controller.items }), exclude = [] } = request;
    const wanted = include
      .flatMap((item) => (item.parent || item.error ? [item] : (this.#listed.get(item)?.items ?? [])))
      .filter((item) => !exclude.some((other) => other === item || other === item.parent));
    const run = this.controller.createTestRun(request);
    for (const item of wanted) run.enqueued(item);
    // One at a time, since hooks may share files.
    for (const item of wanted) {
      if (cancellation.isCancellationRequested) run.skipped(item);
      else await this.#play(item, run, cancellation);
    }
    run.end();
  }

  async #play(item: TestItem, run: TestRun, cancellation: CancellationToken): Promise<void> {
    const file = item.parent ?? item;
    const at = (line: number, text: string): TestMessage =>
      Object.assign(new TestMessage(text), { location: file.uri && new Location(file.uri, new Position(line, 0)) });
    const started = performance.now();
    run.started(item);
    try {
      const params = { uri: file.id, index: this.#listed.get(file)?.items.indexOf(item) ?? -1 };
      const { passed, unmet, explanation } = await this.server.request('hookline/runScenario', params, cancellation);
      const [report, duration] = [reportOf(explanation), performance.now() - started];
      run.appendOutput(forTerminal(`${item.label}: ${explanation.verdict}\n${report}\n\n`), undefined, item);
      if (cancellation.isCancellationRequested) run.skipped(item);
      else if (passed) run.passed(item, duration);
      else
        run.failed(
          item,
          unmet.map(({ line, message }) => at(line - 1, `${message}\n\n${report}`)),
          duration,
        );
    } catch (error) {
      if (cancellation.isCancellationRequested) run.skipped(item);
      else run.errored(item, at(item.range?.start.line ?? 0, messageOf(error)));
    }
  }
}
