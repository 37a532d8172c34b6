import type { Writable } from 'node:stream';
import { AbstractMessageWriter, type Message, type MessageWriter } from 'vscode-languageserver/node';

/** Sends a message in one write. The library's writer takes two and a pause, which is a sixth of an edit's time. */
export class FrameWriter extends AbstractMessageWriter implements MessageWriter {
  constructor(private readonly output: Writable) {
    super();
  }

  write(message: Message): Promise<void> {
    const body = JSON.stringify(message);
    const frame = `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
    // A write fails only once the client is gone, and then the input ends too.
    return new Promise((resolve) => this.output.write(frame, () => resolve()));
  }

  end(): void {
    this.output.end();
  }
}
