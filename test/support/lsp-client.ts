// Plays the editor for the built server, over standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createMessageConnection } from 'vscode-languageserver/node';
import { CURSOR, HOOKLINE } from './scratch';

/** What a modern editor can do. With `{}` in its place the server pushes findings and sends no snippets. */
export const FULL_CAPABILITIES = {
  textDocument: {
    diagnostic: {},
    hover: { contentFormat: ['markdown'] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  workspace: {
    applyEdit: true,
    diagnostics: { refreshSupport: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create', 'rename', 'delete'] },
  },
  window: { workDoneProgress: true },
};

/** Files are named as for a `Scratch`, or by URI. An error that the server logs fails the test. */
export class LspClient {
  /** Every notification and request from the server, as `{ method, params }`. */
  received = [];
  /** Where the last `CURSOR` was written, as a request's parameters. */
  cursor = undefined;
  capabilities = undefined;
  #documents = new Map();

  static async start(scratch, { capabilities = FULL_CAPABILITIES, ...params } = {}) {
    const client = new LspClient(scratch);
    const workspaceFolders = [{ uri: client.uri('.'), name: 'project' }];
    const initialize = { processId: null, rootUri: null, workspaceFolders, capabilities, ...params };
    client.capabilities = (await client.request('initialize', initialize)).capabilities;
    await client.notify('initialized', {});
    return client;
  }

  constructor(scratch) {
    this.scratch = scratch;
    this.process = spawn(process.execPath, [HOOKLINE, 'lsp', '--stdio', '--managed-dir', scratch.managed], {
      cwd: scratch.project,
      env: scratch.environment,
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.exited = once(this.process, 'exit').then(([status]) => status);
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    const record = (method, params) => void this.received.push({ method, params });
    this.connection.onNotification(record);
    this.connection.onRequest((method, params) => record(method, params) ?? null);
    this.connection.onUnhandledProgress((params) => record('$/progress', params));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
    onTestFinished(() => {
      this.connection.dispose();
      this.process.kill();
      expect(this.messages('window/logMessage').filter(({ type }) => type === 1)).toEqual([]);
    });
  }

  uri(name) {
    return /^\w+:/.test(name) ? name : pathToFileURL(this.scratch.path(name)).href;
  }

  /** The parameters that name a document. */
  document(name) {
    return { textDocument: { uri: this.uri(name) } };
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  /** The parameters of all that the server has sent under one method. */
  messages(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** Opens a file, or replaces the text of an open one, without saving. Takes text or a value to write as JSON. */
  open(name, content = this.text(name)) {
    const uri = this.uri(name);
    const marked = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
    const [text, version] = [marked.replace(CURSOR, ''), (this.#documents.get(uri)?.version ?? 0) + 1];
    const document = TextDocument.create(uri, 'plaintext', version, text);
    this.#documents.set(uri, document);
    if (marked !== text) this.cursor = { textDocument: { uri }, position: document.positionAt(marked.indexOf(CURSOR)) };
    return version === 1
      ? this.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'plaintext', version, text } })
      : this.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  close(name) {
    this.#documents.delete(this.uri(name));
    return this.notify('textDocument/didClose', this.document(name));
  }

  /** A file's text in the editor or else on disk, or the part of it in a range. */
  text(name, range = undefined) {
    return this.#textDocument(this.uri(name)).getText(range);
  }

  /** Pulls a file's findings. */
  async diagnostics(name) {
    return (await this.request('textDocument/diagnostic', this.document(name))).items;
  }

  /** The findings last pushed for a file. Wait for them with `expect.poll`. */
  published(name) {
    const isIt = ({ uri }) => decodeURIComponent(uri) === decodeURIComponent(this.uri(name));
    return this.messages('textDocument/publishDiagnostics').findLast(isIt)?.diagnostics;
  }

  /** Applies a workspace edit: to the open documents, and to the disk for the other files. */
  async apply({ changes = {}, documentChanges = [] }) {
    const plain = Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    for (const change of [...plain, ...documentChanges]) {
      const file = fileURLToPath(change.textDocument?.uri ?? change.newUri ?? change.uri);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      if (change.kind === 'create') fs.writeFileSync(file, '', { flag: 'wx' });
      else if (change.kind === 'rename') fs.renameSync(fileURLToPath(change.oldUri), file);
      else if (change.kind === 'delete') fs.rmSync(file);
      else {
        const { uri } = change.textDocument;
        const text = TextDocument.applyEdits(this.#textDocument(uri), change.edits);
        if (this.#documents.has(uri)) await this.open(uri, text);
        else fs.writeFileSync(file, text);
      }
      const gone = change.kind === 'delete' ? change.uri : change.oldUri;
      if (this.#documents.has(gone)) await this.close(gone);
    }
  }

  #textDocument(uri) {
    return this.#documents.get(uri) ?? TextDocument.create(uri, '', 0, fs.readFileSync(fileURLToPath(uri), 'utf8'));
  }
}
