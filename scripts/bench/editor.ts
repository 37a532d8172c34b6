// Plays an editor with one open file. It frames messages itself: the protocol library's own pauses between
// messages would add the same time to both servers, and pull every ratio towards 1.
import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Diagnostic } from 'vscode-languageserver';
import { launch, type Usage } from './measure';
import type { Site } from './site';
import { SETTINGS } from './workloads';

export interface Server {
  args(site: Site): string[];
  /** Sent as the editor's configuration. */
  settings?: object;
}

export type Sync = 'incremental' | 'full';

export interface Edited {
  name: string;
  /** Typing goes on after the first place in the file that has this text. */
  typedInto: string;
}

const FIRST_RULE: Edited = { name: SETTINGS, typedInto: 'Bash(make task' };

export class Editor {
  readonly #child: ChildProcess;
  readonly #usage: Promise<Usage>;
  readonly #uri: string;
  readonly #saved: TextDocument;
  #answered: (result: unknown) => void = () => undefined;
  #unread = Buffer.alloc(0);
  #id = 0;
  #typed = '';
  #findings: string | undefined;
  #version = 1;

  constructor(
    private readonly server: Server,
    private readonly site: Site,
    private readonly edited = FIRST_RULE,
  ) {
    const file = path.join(site.root, edited.name);
    this.#uri = pathToFileURL(file).href;
    this.#saved = TextDocument.create(this.#uri, 'json', 1, fs.readFileSync(file, 'utf8'));
    ({ child: this.#child, usage: this.#usage } = launch(server.args(site), site));
    this.#child.stdout?.on('data', (chunk: Buffer) => this.#receive(chunk));
  }

  /** Up to the first diagnostics. */
  async open(): Promise<void> {
    const folder = pathToFileURL(this.site.project).href;
    await this.#request('initialize', {
      processId: null,
      rootUri: folder,
      workspaceFolders: [{ uri: folder, name: 'project' }],
      capabilities: { textDocument: { diagnostic: {} } },
      initializationOptions: { handledSchemaProtocols: ['file'] },
    });
    const { settings } = this.server;
    this.#send({ method: 'initialized', params: {} });
    if (settings) this.#send({ method: 'workspace/didChangeConfiguration', params: { settings } });
    const textDocument = { uri: this.#uri, languageId: 'json', version: 1, text: this.#saved.getText() };
    this.#send({ method: 'textDocument/didOpen', params: { textDocument } });
    await this.#pull();
  }

  /** Changes one rule to a text that it never had, and gives the milliseconds up to the new diagnostics. */
  async edit(sync: Sync): Promise<number> {
    const saved = this.#saved.getText();
    const at = saved.indexOf(this.edited.typedInto) + this.edited.typedInto.length;
    const start = this.#saved.positionAt(at);
    const range = { start, end: { ...start, character: start.character + this.#typed.length } };
    const text = (this.#typed = `-${++this.#version}-`);
    const change = sync === 'full' ? { text: saved.slice(0, at) + text + saved.slice(at) } : { range, text };
    const params = { textDocument: { uri: this.#uri, version: this.#version }, contentChanges: [change] };
    const started = performance.now();
    this.#send({ method: 'textDocument/didChange', params });
    await this.#pull();
    return performance.now() - started;
  }

  async close(): Promise<Usage> {
    await this.#request('shutdown');
    this.#send({ method: 'exit' });
    return this.#usage;
  }

  async #pull(): Promise<void> {
    const report = await this.#request('textDocument/diagnostic', { textDocument: { uri: this.#uri } });
    const { items = [] } = (report ?? {}) as { items?: Diagnostic[] };
    const findings = items.map(({ range, message }) => `${range.start.line} ${JSON.stringify(message)}`).join('\n');
    // An edit that broke the file would leave both servers less to do.
    if (!findings || findings !== (this.#findings ??= findings))
      throw new Error(`${this.server.args(this.site)[0]} did not find just the mistake in the file:\n${findings}`);
  }

  #request(method: string, params?: object): Promise<unknown> {
    this.#send({ id: ++this.#id, method, params });
    return new Promise((resolve) => (this.#answered = resolve));
  }

  #send(message: object): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    this.#child.stdin?.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #receive(chunk: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (;;) {
      const [header, length] = /^Content-Length: (\d+)\r\n\r\n/.exec(this.#unread.toString('latin1', 0, 40)) ?? [];
      const end = (header?.length ?? Infinity) + Number(length ?? 0);
      if (this.#unread.length < end) return;
      const { id, method, result } = JSON.parse(this.#unread.toString('utf8', header?.length, end)) as {
        id?: number;
        method?: string;
        result?: unknown;
      };
      this.#unread = this.#unread.subarray(end);
      if (!method) this.#answered(result);
      else if (id !== undefined) this.#send({ id, result: null });
    }
  }
}
