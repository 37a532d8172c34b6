import type { Command } from '../command';
import { stdout } from '../output/streams';

export const lsp: Command = {
  name: 'lsp',
  operands: '--stdio',
  summary: 'Run the language server',
  options: {
    stdio: { help: 'Talk over standard input and output, which is also the default' },
    // Clients add this by themselves, and the protocol library reads it.
    clientProcessId: { value: 'PID' },
  },
  async run(invocation) {
    const { startServer } = await import('../../lsp/server');
    startServer(invocation.machine(), stdout.stream());
    // The server ends the process, when its client says so or is gone.
    return new Promise<number>(() => undefined);
  },
};
