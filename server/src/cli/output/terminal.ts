import { now } from '../../node/clock';
import { stderr, stdout } from './streams';

const STYLES = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39], cyan: [36, 39] };
export type Style = keyof typeof STYLES;

function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stdout.isTerminal && TERM !== 'dumb';
}

const COLOUR = wantsColour();

export function paint(style: Style, text: string): string {
  return COLOUR && text ? `\x1b[${STYLES[style][0]}m${text}\x1b[${STYLES[style][1]}m` : text;
}

/** Text from a file, made unable to move the cursor, start a line or turn the reading order. Its length is kept. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) =>
    /\s/.test(control) ? ' ' : '\uFFFD',
  );
}

export type Cell = string | readonly [Style, string];

/** Columns wider than this push their row's later cells along, and no other row's. */
const WIDEST_COLUMN = 60;

/** Lines with their columns aligned. Every cell is made printable. */
export function table(rows: readonly (readonly Cell[])[]): string[] {
  const textOf = (cell: Cell): string => (typeof cell === 'string' ? cell : cell[1]);
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      const { length } = textOf(cell);
      widths[column] = Math.max(widths[column] ?? 0, length > WIDEST_COLUMN ? 0 : length);
    }
  }
  const render = (cell: Cell, column: number): string => {
    const text = printable(textOf(cell));
    const padding = ' '.repeat(Math.max(0, (widths[column] ?? 0) - text.length));
    return (typeof cell === 'string' ? text : paint(cell[0], text)) + padding;
  };
  return rows.map((row) => row.map(render).join('  ').trimEnd());
}

/** One line on a terminal's standard error, for runs that take long enough to wonder about. */
class Progress {
  #next: number | undefined;
  #shown = false;

  show(text: string): void {
    if (now() < (this.#next ??= now() + 500) || !stderr.isTerminal || process.env.TERM === 'dumb') return;
    this.#next = now() + 100;
    this.#shown = true;
    stderr.write(`\r${text}\x1b[K`);
  }

  clear(): void {
    if (this.#shown) stderr.write('\r\x1b[K');
    this.#shown = false;
  }
}

export const progress = new Progress();

/** Says something that is no part of the result, and so goes to standard error. */
export function tell(text: string): void {
  progress.clear();
  stderr.write(`hookline: ${text.split('\n').map(printable).join('\n')}\n`);
}
