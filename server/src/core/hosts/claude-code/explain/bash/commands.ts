import { parseShell, walkShell } from '../../../../syntax/shell';

/** The simple commands of a command line, without their assignments and redirections. */
export function commandsOf(line: string): string[] {
  const commands: string[] = [];
  walkShell(parseShell(line), (node) => {
    if (node.type === 'Command' && node.name)
      commands.push([node.name, ...node.args].map(({ text }) => text).join(' '));
  });
  return commands;
}
