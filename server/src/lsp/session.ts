import { TextDocument } from 'vscode-languageserver-textdocument';
import { DidChangeWorkspaceFoldersNotification, TextDocuments } from 'vscode-languageserver/node';
import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver/node';
import type { Machine } from '../core/base/machine';
import type { Workspace } from '../core/model/workspace';
import type { Source } from '../core/syntax/source';
import { now } from '../node/clock';
import { pathOfUri, uriOfPath } from './convert';
import { debounced } from './debounce';
import type { OpenFile } from './open-files';
import { View } from './view';

/** Registers one feature's handlers, and says what the server can then do. */
export type Provider = (session: Session) => ServerCapabilities;

/** How often the disk is looked at again when no editor tells us of a change. */
export const POLL_MS = 1000;
/** While someone types, an answer from the disk is trusted for this long. */
const TYPING_TRUST_MS = 100;
/** Typing a path looks at each of its prefixes, so what is remembered is let go now and then. */
const MOST_WATCHED_PATHS = 5000;
/** How long typing must pause before the editor is asked to look at other files again. */
const SETTLE_MS = 150;

/** The state of one client's editing. */
export class Session {
  /** Workspace folders, as paths. */
  readonly folders = new Set<string>();
  readonly #open = new Map<string, OpenFile>();
  readonly #view: View;
  readonly #listeners: ((editedUri?: string) => void)[] = [];
  #justEdited = false;
  #lookedAt = 0;
  #isShutDown = false;

  constructor(
    readonly connection: Connection,
    readonly client: InitializeParams,
    readonly machine: Machine,
  ) {
    this.#view = new View(machine, this.#open, this.folders);
    this.#changeFolders(client.workspaceFolders ?? (client.rootUri ? [{ uri: client.rootUri }] : []), []);
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) =>
      this.#changeFolders(event.added, event.removed),
    );
    connection.onDidChangeWatchedFiles(() => this.#lookAtDisk());
    connection.onShutdown(() => void (this.#isShutDown = true));
    const documents = new TextDocuments(TextDocument);
    documents.onDidSave(() => this.#lookAtDisk());
    documents.onDidChangeContent(({ document }) => this.#edited(document));
    documents.onDidClose(({ document }) => this.#closed(document.uri));
    documents.listen(connection);
    setInterval(() => this.#lookAtDisk(), POLL_MS).unref();
  }

  /** The documents that the editor has open, ours or not, by path. */
  get open(): ReadonlyMap<string, OpenFile> {
    return this.#open;
  }

  /** From then on nothing more may be sent. */
  get isShutDown(): boolean {
    return this.#isShutDown;
  }

  /** The files as they are now. */
  get workspace(): Workspace {
    if (!this.#justEdited || now() - this.#lookedAt > TYPING_TRUST_MS) this.#lookAtDisk();
    this.#justEdited = false;
    return this.#view.workspace;
  }

  /** Calls back after an edit that can change an answer, with the edited document, or after such a change on disk. */
  onChange(listener: (editedUri?: string) => void): void {
    this.#listeners.push(listener);
  }

  /** Asks the editor to fetch something again, after changes other than to the only open document that matters. */
  refreshWith(request: () => Promise<void>): void {
    // An editor that refuses will fetch it at its next edit anyway.
    const refresh = debounced(SETTLE_MS, () => void (this.#isShutDown || request().catch(() => undefined)));
    this.onChange((editedUri) => {
      if ([...this.#open.values()].some(({ uri, wasRead }) => wasRead && uri !== editedUri)) refresh();
    });
  }

  /** As the client spells it, where the file is open. */
  uriOf(path: string): string {
    return this.#open.get(path)?.uri ?? uriOfPath(path);
  }

  /** The current text of a file that some host reads. */
  locate(uri: string): { path: string; source: Source; workspace: Workspace } | undefined {
    const { workspace } = this;
    const path = pathOfUri(uri);
    const source = path === undefined ? undefined : workspace.document(path)?.source;
    return path !== undefined && source ? { path, source, workspace } : undefined;
  }

  #edited(document: TextDocument): void {
    const { uri, version } = document;
    const path = pathOfUri(uri);
    if (path === undefined) return;
    const before = this.#open.get(path);
    const wasRead = before?.wasRead ?? this.#view.files.hasLookedAt(path);
    const file = { uri, version, text: document.getText(), wasRead };
    this.#open.set(path, file);
    if (!before) this.#lookAtDisk();
    const isFull = this.#view.files.size > MOST_WATCHED_PATHS;
    if (isFull) this.#view.files.forget();
    this.#view.invalidate(isFull ? undefined : path);
    this.#justEdited = true;
    if (!before) this.#view.workspace.document(path);
    if (file.wasRead) this.#changed(uri);
  }

  #closed(uri: string): void {
    const path = pathOfUri(uri);
    const file = path === undefined ? undefined : this.#open.get(path);
    if (path === undefined || !file) return;
    this.#open.delete(path);
    this.#view.invalidate();
    if (file.wasRead) this.#changed(uri);
  }

  #lookAtDisk(): void {
    const changed = this.#view.refresh();
    this.#lookedAt = now();
    if (!changed) return;
    for (const file of this.#open.values()) file.source = undefined;
    this.#changed();
  }

  #changed(editedUri?: string): void {
    if (!this.#isShutDown) for (const listener of this.#listeners) listener(editedUri);
  }

  #changeFolders(added: readonly { uri: string }[], removed: readonly { uri: string }[]): void {
    for (const path of removed.flatMap(({ uri }) => pathOfUri(uri) ?? [])) this.folders.delete(path);
    for (const path of added.flatMap(({ uri }) => pathOfUri(uri) ?? [])) this.folders.add(path);
    this.#view.invalidate();
    this.#changed();
  }
}
