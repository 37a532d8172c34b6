// The commands that a file holds, in hooks and in settings, and the folders that their paths start from.
import { perObject, perText } from '../../base/memo';
import { resolve } from '../../base/paths';
import type { Check, Rule } from '../../model/rule';
import { child, itemsOf, stringAt, type StringNode } from '../../syntax/tree';
import { commandNodeOf } from '../handler';
import type { HookBlock, HookContext, HookHandler, Site } from '../model';
import { pluginRootOf } from './placeholders';
import type { TypedString } from '../../syntax/typed-string';

export interface Command extends Site {
  node: StringNode;
  /** `exec`: `node` names a program, which gets `args` with no shell between. `windows`: PowerShell or cmd.exe. */
  form: 'sh' | 'windows' | 'exec';
  args: readonly StringNode[];
  /** Undefined for a setting. */
  handler?: HookHandler;
  /** The name of its event or setting. */
  holderName: string;
  /** Where its relative paths start, if that is known. */
  workingFolder?: string;
  /** The hooks of the same file. */
  neighbours: HookBlock;
}

/** A rule that looks at one command, wherever it is written. */
export interface CommandRule extends Rule<Command> {
  /** What it finds can change with the text of another command. */
  readsNeighbours?: boolean;
}

/** On Windows without Git Bash, PowerShell runs a command that names no shell. */
const POWERSHELL =
  /\$env:|\$(?:null|PSScriptRoot|LASTEXITCODE)\b|^\s*& |(?:^|[;|({=]\s*)(?:Get|Set|New|Add|Test|Write|Start|Stop|Invoke|Import|Copy|Remove|Select|Where|ForEach|Out|Join|Convert(?:From|To))-[A-Z]|\[[\w.]+\]::/;
/** On Windows, cmd.exe runs a helper. */
const CMD =
  /%[A-Za-z_]\w+%|\b[A-Za-z]:\\|\.(?:exe|cmd|bat|ps1)\b|^\s*(?:@|for \/|if (?:not )?(?:exist|defined) )|^[\w.]+\\|\s\.\\/;

const isPowerShell = perText((text) => POWERSHELL.test(text));

export function formOf({ value }: StringNode, place: Command['place']): Command['form'] {
  return isPowerShell(value) || (place === 'helper' && CMD.test(value)) ? 'windows' : 'sh';
}

export const wholeText = ({ node, args }: Command): string => [node, ...args].map(({ value }) => value).join(' ');

/** The host sets it for every command, or the settings or the handler do. */
export function isSetOutside(name: string, { dialect, handler, stack, provided }: Command): boolean {
  if (dialect.variables.others?.includes(name) || Object.hasOwn(handler?.value.env ?? {}, name)) return true;
  return provided ? provided.variables().includes(name) : stack?.setting('env', name) !== undefined;
}

function workingFolderOf({ node }: HookHandler, { dialect: { shell }, projectDir }: Site): string | undefined {
  const written = shell.folderKey === undefined ? undefined : stringAt(node, shell.folderKey)?.value;
  if (!written || projectDir === undefined) return projectDir;
  return /[$~{]/.test(written) ? undefined : resolve(projectDir, written);
}

export const hookCommands = perObject((context: HookContext): Command[] => {
  const { block: neighbours, place, projectDir, stack, layout, provided, workspace } = context;
  return neighbours.handlers.flatMap((handler): Command[] => {
    const { value, group } = handler;
    const [node, { dialect }] = [commandNodeOf(handler), group];
    if (value.type !== 'command' || !node) return [];
    const isExec = dialect.shell.hasExecForm && value.args;
    return [
      {
        node,
        form: isExec ? 'exec' : value.shell === 'powershell' ? 'windows' : formOf(node, place),
        args: isExec ? itemsOf(child(handler.node, 'args')).filter((item) => item.kind === 'string') : [],
        handler,
        holderName: group.event,
        workingFolder: workingFolderOf(handler, context),
        pluginRoot: pluginRootOf(handler, context),
        neighbours,
        dialect,
        place,
        projectDir,
        stack,
        layout,
        provided,
        workspace,
      },
    ];
  });
});

/** `typed` is the one among them that a keystroke has changed. */
export function commandChecks(rules: readonly CommandRule[], commands: readonly Command[], typed?: Command): Check[] {
  return (commands.length ? rules : []).map((rule) => {
    const redo = rule.readsNeighbours ? undefined : typed?.handler?.node;
    const chosen = redo && typed ? [typed] : commands;
    return { rule, redo, run: (report) => chosen.forEach((command) => rule.check(command, report)) };
  });
}

/** Whether another handler of the event has the same command, or had it before this keystroke. */
function hasTwin({ node, before }: TypedString, { group }: HookHandler): boolean {
  return itemsOf(group.node.parent).some((other) =>
    itemsOf(child(other, 'hooks')).some((handler) => {
      const text = stringAt(handler, 'command')?.value;
      return handler !== node.parent && (text === before || text === node.value);
    }),
  );
}

/**
 * The command that is typed in, unless that changes more than its own findings: an empty one may not load, and the
 * matchers of groups with the same command are judged together.
 */
export function typedCommand(typed: TypedString | undefined, context: HookContext): Command | undefined {
  if (!typed?.before.trim() || !typed.node.value.trim() || typed.node.key !== 'command') return undefined;
  const command = hookCommands(context).find(({ node }) => node === typed.node);
  return command?.handler && hasTwin(typed, command.handler) ? undefined : command;
}
