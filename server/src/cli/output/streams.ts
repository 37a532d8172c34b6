// Standard output and error. Loading Node's streams takes a twentieth of a check, so pipes and files do without.
import fs from 'node:fs';
import { once } from '../../core/base/memo';
import { reasonOf } from '../../node/file-system';

class Output {
  /** Settles once all that was written so far is out, or has failed. */
  written = Promise.resolve();
  #needsStream: boolean | undefined;

  readonly stream = once(() => process[this.name].on('error', this.onError));

  constructor(
    private readonly name: 'stdout' | 'stderr',
    private readonly descriptor: number,
    private readonly onError: (error: NodeJS.ErrnoException) => void,
  ) {}

  get isTerminal(): boolean {
    return this.#usesStream() && this.stream().isTTY;
  }

  write(text: string): void {
    let rest = Buffer.from(text);
    try {
      while (rest.length > 0 && !this.#usesStream()) rest = rest.subarray(fs.writeSync(this.descriptor, rest));
    } catch (error) {
      // The pipe is full, and set not to wait.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return this.onError(error as NodeJS.ErrnoException);
      this.#needsStream = true;
    }
    if (rest.length === 0) return;
    // After a failure the stream reports its error first.
    this.written = new Promise((resolve) => this.stream().write(rest, () => setImmediate(resolve)));
  }

  #usesStream(): boolean {
    return (this.#needsStream ??= process.platform === 'win32' || fs.fstatSync(this.descriptor).isCharacterDevice());
  }
}

export const stderr = new Output('stderr', 2, () => undefined);

export const stdout = new Output('stdout', 1, (error) => {
  // A reader such as `head` may close the pipe early, and the exit status then still tells the result.
  if (error.code === 'EPIPE') return;
  stderr.write(`hookline: The output could not be written: ${reasonOf(error)}.\n`);
  process.exit(2);
});
