// Finds the command that the arguments name, and runs it.
import fs from 'node:fs';
import { UsageError } from '../core/base/usage-error';
import { detailOf, nearestName, quote } from '../core/base/wording';
import { invocationOf } from './arguments';
import type { Command } from './command';
import { check } from './commands/check';
import { explain } from './commands/explain';
import { lsp } from './commands/lsp';
import { newHook } from './commands/new';
import { resolve } from './commands/resolve';
import { rules } from './commands/rules';
import { test } from './commands/test';
import { tidy } from './commands/tidy';
import { commandHelp, overview, versionText } from './help';
import { tell } from './output/terminal';
import { stdout } from './output/streams';

const COMMANDS: readonly Command[] = [check, resolve, explain, test, newHook, tidy, rules, lsp];
const NAMES = COMMANDS.map(({ name }) => name);

function print(text: string): number {
  stdout.write(text);
  return 0;
}

function whyNoCommand(name: string): string {
  if (name.startsWith('-')) return 'The command comes before its options, as in "hookline check --format json".';
  const meant = nearestName(name, NAMES) ?? (fs.existsSync(name) ? `hookline check ${name}` : undefined);
  return `There is no command ${quote(name)}. ${meant ? `Did you mean "${meant}"?` : 'Try "hookline --help".'}`;
}

async function run([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UsageError(`Name a command.\n\n${overview(COMMANDS).trimEnd()}`);
  const options = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (['--version', '-v', 'version'].includes(name) || options.includes('--version')) return print(versionText());
  if (['--help', '-h', 'help'].includes(name)) {
    const command = COMMANDS.find((candidate) => candidate.name === args[0]);
    return print(command ? commandHelp(command) : overview(COMMANDS));
  }
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (!command) throw new UsageError(whyNoCommand(name));
  if (options.includes('--help') || options.includes('-h')) return print(commandHelp(command));
  return command.run(invocationOf(command, args));
}

/** Gives the exit status. */
export async function runCommandLine(argv: string[]): Promise<number> {
  try {
    return await run(argv);
  } catch (error) {
    tell(error instanceof UsageError ? error.message : `This is a fault in Hookline.\n${detailOf(error)}`);
    return 2;
  }
}
