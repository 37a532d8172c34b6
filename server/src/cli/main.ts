import { parseArgs } from 'node:util';
import { UsageError } from '../core/host';
import { nearestName, quote } from '../core/wording';
import { COMMON_OPTIONS, Invocation, type Command } from './command';
import { check } from './commands/check';
import { explain } from './commands/explain';
import { lsp } from './commands/lsp';
import { resolve } from './commands/resolve';
import { rules } from './commands/rules';
import { test } from './commands/test';
import { commandHelp, overview, versionText } from './help';
import { printable } from './output/terminal';

const COMMANDS: readonly Command[] = [check, resolve, explain, test, rules, lsp];

function invocationOf(command: Command, args: string[]): Invocation {
  const options = Object.fromEntries(
    Object.entries({ ...command.options, ...COMMON_OPTIONS }).map(([name, { value, repeats }]) => [
      name,
      { type: value ? ('string' as const) : ('boolean' as const), multiple: repeats ?? false },
    ]),
  );
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    return new Invocation(values, positionals);
  } catch (error) {
    const [reason] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${reason}. "hookline ${command.name} --help" lists the options.`);
  }
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function run([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError(`Name a command.\n\n${overview(COMMANDS).trimEnd()}`);
  if (['--version', '-v'].includes(name)) return print(versionText());
  if (['--help', '-h', 'help'].includes(name)) return args[0] ? run([args[0], '--help']) : print(overview(COMMANDS));
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) {
    const names = COMMANDS.map((candidate) => candidate.name);
    const meant = nearestName(name, names);
    throw new UsageError(
      `There is no command ${quote(name)}. ${meant ? `Did you mean "${meant}"?` : 'Try "hookline --help".'}`,
    );
  }
  if (args.includes('--help') || args.includes('-h')) return print(commandHelp(command));
  return command.run(invocationOf(command, args));
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

run(process.argv.slice(2)).then(
  (status) => (process.exitCode = status),
  (error: Error) => {
    const text = error instanceof UsageError ? error.message : `This is a fault in Hookline.\n${error.stack}`;
    process.stderr.write(`hookline: ${text.split('\n').map(printable).join('\n')}\n`);
    process.exitCode = 2;
  },
);
