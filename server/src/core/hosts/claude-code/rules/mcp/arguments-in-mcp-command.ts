import { quote } from '../../../../base/wording';
import { changeValue } from '../../../../model/fixes';
import type { Fix, Rule } from '../../../../model/rule';
import { membersAsWritten, replaceValue } from '../../../../syntax/edits';
import { asWritten } from '../../../../syntax/print';
import { stringAt } from '../../../../syntax/tree';
import type { Servers } from '../../mcp/load';
import { VARIABLE } from '../../mcp/policy';
import { argumentsOf, isInterpreter } from '../../mcp/script';
import { loaded, withServer } from './subject';

/** Splits at the spaces outside quotes and variables. */
export const wordsOf = (line: string): string[] =>
  (line.match(/(?:"[^"]*"|'[^']*'|\$\{[^}]*\}|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'),
  );

/** A path can have spaces, but goes on after them: its first word is no program, and no option or other path follows. */
function isCommandLine([first = '', ...rest]: string[]): boolean {
  if (rest.length === 0) return false;
  if (!/[/\\]/.test(first.replace(VARIABLE, '/'))) return true;
  const isProgram = /(\.(exe|cmd|bat|sh|py|[cm]?js)|[/\\]bin[/\\][\w.-]+)$/i.test(first);
  return isProgram || isInterpreter(first) || rest.some((word) => /^(--?\w|\.?\/|\$\{|run$)/.test(word));
}

export const argumentsInMcpCommand: Rule<Servers> = {
  name: 'arguments-in-mcp-command',
  severity: 'warning',
  summary: "An MCP server's `command` holds a whole command line.",
  explanation:
    'No shell splits it, so Claude Code looks for a program with that whole name, and the server fails to start. ' +
    'Each argument is a string of its own in `args`.',
  examples: {
    bad: withServer({ command: 'npx -y notes-server' }),
    good: withServer({ command: 'npx', args: ['-y', 'notes-server'] }),
  },
  check(subject, report) {
    for (const { node: server } of loaded(subject)) {
      const command = stringAt(server, 'command');
      if (!command || server.kind !== 'object') continue;
      const words = wordsOf(command.value);
      const [program = '', ...args] = words;
      if (isCommandLine(words)) {
        const split: Fix = {
          title: 'Move the arguments to "args"',
          safe: false,
          changes: () => [
            replaceValue(server, {
              ...membersAsWritten(server),
              command: program,
              args: [...args, ...argumentsOf(server).map(asWritten)],
            }),
          ],
        };
        report({
          at: command,
          message: `Claude Code looks for a program named ${quote(command.value)}, so this server fails to start. "command" is the program alone, and the rest goes in "args".`,
          effect: 'never-runs',
          fixes: /[|&;<>]|^\w+=/.test(command.value) ? [] : [split],
        });
      }
      if (words.length === 1 && command.value !== command.value.trim()) {
        const message = "The space counts as part of the program's name, so this server fails to start.";
        report({ at: command, message, effect: 'never-runs', fixes: [changeValue(command, command.value.trim())] });
      }
      const [first] = argumentsOf(server);
      if (!first || !/^(npx|uvx|bunx|uv|docker)$/.test(command.value) || !/^(-y|--yes|run) +\S/.test(first.value))
        continue;
      const changes: Fix['changes'] = () => [
        replaceValue(first.parent ?? first, [...wordsOf(first.value), ...argumentsOf(server).slice(1).map(asWritten)]),
      ];
      report({
        at: first,
        message: `${command.value} gets this as one argument, spaces and all. Write each argument as a string of its own.`,
        fixes: [{ title: 'Split the argument', safe: false, changes }],
      });
    }
  },
};
