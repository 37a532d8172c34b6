import { TextDocument } from 'vscode-languageserver-textdocument';
import { DidChangeWorkspaceFoldersNotification, TextDocuments } from 'vscode-languageserver/node';
import type { Connection, InitializeParams, ServerCapabilities } from 'vscode-languageserver/node';
import { HOSTS } from '../core/hosts';
import type { Machine } from '../core/machine';
import { Source } from '../core/source';
import { Workspace } from '../core/workspace';
import { WatchedFiles } from '../node/watched-files';
import { pathOfUri, uriOfPath } from './convert';

/** Registers one feature's handlers, and says what the server can then do. */
export type Provider = (session: Session) => ServerCapabilities;

/** How often the disk is looked at again when no editor tells us of a change. */
const POLL_MS = 1000;
/** While someone types, an answer from the disk is trusted for this long. */
const TYPING_TRUST_MS = 100;
/** Typing a path looks at each of its prefixes, so what is remembered is let go now and then. */
const MOST_WATCHED_PATHS = 5000;

/** The state of one client's editing: the open documents over the files on disk. */
export class Session {
  readonly documents = new TextDocuments(TextDocument);
  /** Workspace folders, as paths. */
  readonly folders = new Set<string>();
  readonly #files: WatchedFiles;
  readonly #open = new Map<string, { uri: string; source?: Source }>();
  readonly #listeners: ((editedUri?: string) => void)[] = [];
  #workspace: Workspace;
  #stale = false;
  #justEdited = false;
  #lookedAt = 0;

  constructor(
    readonly connection: Connection,
    readonly client: InitializeParams,
    readonly machine: Machine,
  ) {
    this.#files = new WatchedFiles(machine.files);
    this.#workspace = new Workspace({ machine: { ...machine, files: this.#files }, hosts: HOSTS, reach: 'machine' });
    this.#changeFolders(client.workspaceFolders ?? (client.rootUri ? [{ uri: client.rootUri }] : []), []);
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) =>
      this.#changeFolders(event.added, event.removed),
    );
    connection.onDidChangeWatchedFiles(() => this.#lookAtDisk());
    this.documents.onDidSave(() => this.#lookAtDisk());
    this.documents.onDidOpen(() => this.#lookAtDisk());
    this.documents.onDidChangeContent(({ document }) => this.#edited(document.uri, true));
    this.documents.onDidClose(({ document }) => this.#edited(document.uri, false));
    this.documents.listen(connection);
    setInterval(() => this.#lookAtDisk(), POLL_MS).unref();
  }

  /** The files as they are now. */
  get workspace(): Workspace {
    if (!this.#justEdited || performance.now() - this.#lookedAt > TYPING_TRUST_MS) this.#lookAtDisk();
    this.#justEdited = false;
    if (this.#stale) {
      if (this.#files.size > MOST_WATCHED_PATHS) this.#files.forget();
      this.#workspace = this.#workspace.with(
        new Map([...this.#open.keys()].map((path) => [path, this.#sourceOf(path)])),
      );
      this.#stale = false;
    }
    return this.#workspace;
  }

  /** Calls back after an edit, with the edited document, or after a change on disk. */
  onChange(listener: (editedUri?: string) => void): void {
    this.#listeners.push(listener);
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

  #sourceOf(path: string): Source | null {
    const open = this.#open.get(path);
    const text = open && this.documents.get(open.uri)?.getText();
    if (!open || text === undefined) return null;
    // An editor hides the encoding and the byte-order mark, and some hosts stumble over them.
    const { encoding = 'utf-8', bom = false } = this.#workspace.readSaved(path)?.storage ?? {};
    const hasMark = text.startsWith('\uFEFF');
    return (open.source ??= new Source(path, hasMark ? ` ${text.slice(1)}` : text, { encoding, bom: bom || hasMark }));
  }

  #edited(uri: string, isOpen: boolean): void {
    const path = pathOfUri(uri);
    if (path === undefined) return;
    if (isOpen) this.#open.set(path, { uri });
    else this.#open.delete(path);
    this.#justEdited = isOpen;
    this.#changed(uri);
  }

  #lookAtDisk(): void {
    const changed = this.#files.refresh();
    this.#lookedAt = performance.now();
    if (!changed) return;
    for (const open of this.#open.values()) open.source = undefined;
    this.#changed();
  }

  #changed(editedUri?: string): void {
    this.#stale = true;
    for (const listener of this.#listeners) listener(editedUri);
  }

  #changeFolders(added: readonly { uri: string }[], removed: readonly { uri: string }[]): void {
    for (const path of removed.flatMap(({ uri }) => pathOfUri(uri) ?? [])) this.folders.delete(path);
    for (const path of added.flatMap(({ uri }) => pathOfUri(uri) ?? [])) this.folders.add(path);
  }
}
