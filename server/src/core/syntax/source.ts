import { countWhile } from '../base/sorted';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** A text that can be parsed: a whole file, or a document held in one of its strings. */
export interface TextBuffer {
  readonly text: string;
  readonly source: Source;
  /** The string whose value is this text. */
  readonly holder?: WrittenString;
  /** The holder has it encoded, as in base64, so no offset maps back and no edit can be made. */
  readonly encoded?: boolean;
}

/** Offsets are UTF-16 units into the buffer's text. */
export interface Span {
  readonly buffer: TextBuffer;
  readonly start: number;
  readonly end: number;
}

/** A string as it is written in JSON, YAML or TOML, with its value. */
export interface WrittenString extends Span {
  readonly syntax: 'json' | 'yaml' | 'toml';
  readonly value: string;
  /** JSON's strings are `double`. */
  readonly style: 'double' | 'single' | 'plain' | 'block';
  /** The written name, for a member of an object. */
  name?: Span;
}

/** Both start at 0, as in the protocol. */
export interface Position {
  line: number;
  character: number;
}

export interface Storage {
  encoding: Encoding;
  bom: boolean;
  /** Some bytes are not valid in the encoding, so writing the text back would change them. */
  lossy?: boolean;
  /** A fix has asked for the file to be made executable. */
  executable?: boolean;
}

export interface Unreadable {
  /** `limit`: Hookline declines to read it. `fault`: nothing could. */
  cause: 'limit' | 'fault';
  reason: string;
}

const PLAIN: Storage = { encoding: 'utf-8', bom: false };

/** One version of one file. The text never starts with a byte-order mark. */
export class Source implements TextBuffer {
  #lineStarts: number[] | undefined;
  /** The user's home folder, once a workspace has read it: messages name a file there from `~`. */
  home: string | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
    readonly storage: Storage = PLAIN,
    readonly unreadable?: Unreadable,
  ) {}

  get source(): this {
    return this;
  }

  span(start: number, end = start): Span {
    return { buffer: this, start, end };
  }

  /** Where a finding about the file as a whole goes. */
  get firstLine(): Span {
    return this.span(0, this.lineText(0).length);
  }

  positionAt(offset: number): Position {
    const starts = this.#starts();
    const line = countWhile(starts, (start) => start <= offset) - 1;
    return { line, character: Math.min(offset, this.text.length) - (starts[line] ?? 0) };
  }

  offsetAt({ line, character }: Position): number {
    const start = this.#starts()[line];
    return start === undefined ? this.text.length : start + Math.min(character, this.lineText(line).length);
  }

  /** Without its line end. */
  lineText(line: number): string {
    const starts = this.#starts();
    return this.text.slice(starts[line] ?? this.text.length, starts[line + 1]).replace(/\r?\n$|\r$/, '');
  }

  #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (const lineEnd = /\r\n?|\n/g; lineEnd.test(this.text);) this.#lineStarts.push(lineEnd.lastIndex);
    }
    return this.#lineStarts;
  }
}

function storageOf(bytes: Uint8Array): Storage {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { encoding: 'utf-16le', bom: true };
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return { encoding: 'utf-16be', bom: true };
  return { encoding: 'utf-8', bom: bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf };
}

export function decode(path: string, bytes: Uint8Array): Source {
  const storage = storageOf(bytes);
  try {
    return new Source(path, new TextDecoder(storage.encoding, { fatal: true }).decode(bytes), storage);
  } catch {
    return new Source(path, new TextDecoder(storage.encoding).decode(bytes), { ...storage, lossy: true });
  }
}

export function encode({ text, storage }: Source): Uint8Array {
  const whole = storage.bom ? `\uFEFF${text}` : text;
  if (storage.encoding === 'utf-8') return new TextEncoder().encode(whole);
  const view = new DataView(new ArrayBuffer(whole.length * 2));
  for (let index = 0; index < whole.length; index++) {
    view.setUint16(index * 2, whole.charCodeAt(index), storage.encoding === 'utf-16le');
  }
  return new Uint8Array(view.buffer);
}
