// What a server's `command` and `args` start.
import { basename } from '../../../base/paths';
import { child, itemsOf, stringAt, type Node, type StringNode } from '../../../syntax/tree';

const programOf = (server: Node): string =>
  basename(stringAt(server, 'command')?.value ?? '').replace(/\.(exe|cmd)$/i, '');

export const argumentsOf = (server: Node): StringNode[] =>
  itemsOf(child(server, 'args')).filter((node) => node.kind === 'string');

const SHELL = /^((ba|z|da|fi)?sh|cmd|powershell|pwsh|wsl|ssh)$/i;
const INTERPRETER = /^(node|bun|deno|tsx|ts-node|python[\d.]*|ruby|php|(ba|z)?sh)$/;
/** Deno also runs a URL or a package, such as `jsr:@acme/notes/main.ts`. */
const SCRIPT = /^(?!\w{2,}:)[^-\s].*\.([cm]?[jt]s|py|rb|php|sh)$/;

export const isInterpreter = (path: string): boolean => INTERPRETER.test(basename(path));

/** Whether a shell gets its arguments as a command line, and expands what Claude Code does not. */
export function reachesShell(server: Node): boolean {
  const words = argumentsOf(server).map(({ value }) => value);
  const hasShell = [programOf(server), ...words.map((word) => basename(word))].some((word) => SHELL.test(word));
  return (
    /^(wsl|ssh)$/.test(programOf(server)) || (hasShell && words.some((word) => /^(-[a-z]*c|\/c|-command)$/i.test(word)))
  );
}

/** The file that it runs: a program that is named by its path, or the script that an interpreter is given first. */
export function scriptOf(server: Node): StringNode | undefined {
  const command = stringAt(server, 'command');
  const [first, second] = argumentsOf(server);
  const script = first?.value === 'run' || first?.value === '-u' ? second : first;
  if (INTERPRETER.test(programOf(server))) return script && SCRIPT.test(script.value) ? script : undefined;
  return command?.value.includes('/') && !/\s/.test(command.value) ? command : undefined;
}
