// Commands with `args`, which no shell reads.
import { join } from '../../../paths';
import type { StringNode } from '../../../syntax/tree';
import type { Command } from './command';
import { SCRIPT_NAME } from './launchers';

/** Whether `command` holds a command line, and not just the path of a program, which may have spaces in it. */
export function wordsInProgram({ form, node: { value }, projectDir, workspace }: Command): boolean {
  if (form !== 'exec') return false;
  const [first = '', second] = value.trim().split(/\s+/);
  if (/^["']/.test(first)) return true;
  if (second === undefined || (projectDir !== undefined && workspace.isFile(join(projectDir, value)))) return false;
  return (
    !/[/\\$]/.test(first) || SCRIPT_NAME.test(first) || /\/bin\/[\w.]+$/.test(first) || /\s(--?\w|[|&>])/.test(value)
  );
}

/** The strings that reach the program as they are: those before a script that a shell is given to read. */
export function verbatimWords({ form, node, args }: Command): StringNode[] {
  if (form !== 'exec') return [];
  const script = args.findIndex(({ value }) => /^(-[a-z]*c|-e|\/c|-command)$/i.test(value));
  return [node, ...(script < 0 ? args : args.slice(0, script))];
}
