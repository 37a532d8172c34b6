// Types into one file and accepts suggestions, the way an editor does.
import { expect } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { snippetText } from '../../server/src/core/syntax/snippet';
import { FULL_CAPABILITIES, LspClient } from '../support/lsp-client';
import { CURSOR, Scratch } from '../support/scratch';

const VS_CODE = { ...FULL_CAPABILITIES, general: { markdown: { parser: 'marked' } } };
/** Marks the tab stops that are still to come. */
const STOP = '⇥';

/** Expands a snippet: the cursor goes to its first tab stop, or to its end. */
function expand(snippet, indent) {
  const marked = snippet.replace(/\\.|\$\d+|\$\{\d+:[^}]*\}/g, (piece) => (piece[0] === '$' ? piece + STOP : piece));
  const text = snippetText(marked).replaceAll('\n', `\n${indent}`);
  return text.includes(STOP) ? text.replace(STOP, CURSOR) : text + CURSOR;
}

export class Typist {
  #marked = '';
  /** Whether the suggestion last accepted has opened the list again. */
  isSuggesting = false;

  static async start(name, files = {}, { capabilities = VS_CODE, executable = [] } = {}) {
    return new Typist(await LspClient.start(new Scratch(files, executable), { capabilities }), name);
  }

  constructor(client, name) {
    this.client = client;
    this.name = name;
  }

  /** With the cursor in it. */
  get text() {
    return this.#marked.replaceAll(STOP, '');
  }

  get value() {
    return JSON.parse(this.text.replace(CURSOR, ''));
  }

  async at(content) {
    this.#marked = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
    await this.client.open(this.name, this.text);
    return this;
  }

  type(text) {
    return this.at(this.#marked.replace(CURSOR, () => text + CURSOR));
  }

  tab() {
    return this.at(this.#marked.replace(CURSOR, '').replace(STOP, CURSOR));
  }

  async items() {
    return (await this.client.request('textDocument/completion', this.client.cursor))?.items ?? [];
  }

  async labels() {
    return (await this.items()).map(({ label }) => label);
  }

  /** Gives the text that results. Only what an editor would show for the typed letters can be accepted. */
  async accept(label) {
    const items = await this.items();
    expect(items.map((item) => item.label)).toContain(label);
    const item = items.find((candidate) => candidate.label === label);
    const [{ range, newText }, { position }] = [item.textEdit, this.client.cursor];
    expect([range.start.line, range.end.line]).toEqual([position.line, position.line]);
    expect(range.start.character <= position.character && position.character <= range.end.character).toBe(true);
    const typed = this.client.text(this.name, { start: range.start, end: position });
    expect((item.filterText ?? label).toLowerCase().slice(0, typed.length)).toBe(typed.toLowerCase());

    const indent = /^\s*/.exec(this.client.text(this.name, { start: { ...position, character: 0 }, end: range.start }));
    const inserted = item.insertTextFormat === 2 ? expand(newText, indent[0]) : newText + CURSOR;
    // Stops that are still to come lie after the cursor, so they are put back after the edit.
    const [, following] = this.#marked.split(CURSOR);
    const kept = following.slice(range.end.character - position.character);
    const document = TextDocument.create('', '', 0, this.client.text(this.name));
    const toEnd = { start: range.start, end: document.positionAt(Infinity) };
    const edits = [...(item.additionalTextEdits ?? []), { range: toEnd, newText: inserted + kept }];
    this.isSuggesting = item.command?.command === 'editor.action.triggerSuggest';
    return (await this.at(TextDocument.applyEdits(document, edits))).text;
  }
}
