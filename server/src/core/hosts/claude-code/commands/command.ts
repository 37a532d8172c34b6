// The commands that a file holds, in hooks and in settings, and the folders that their paths start from.
import { perObject } from '../../../memo';
import { basename, dirname } from '../../../paths';
import type { Rule } from '../../../rule';
import { child, itemsOf, stringAt, type Node, type StringNode } from '../../../syntax/tree';
import type { Workspace } from '../../../workspace';
import type { HookContext, HookHandler } from '../hooks/model';
import type { SettingsContext } from '../settings/context';
import type { Stack } from '../stack';

export interface Command {
  node: StringNode;
  /** `exec`: `node` names a program, which gets `args` with no shell between. */
  form: 'sh' | 'powershell' | 'exec';
  args: readonly StringNode[];
  /** `display` and `helper` are settings: the first kind is started like a hook, the second is not. */
  place: HookContext['place'] | 'display' | 'helper';
  /** Undefined for a setting. */
  handler?: HookHandler;
  /** The name of its event or setting. */
  owner: string;
  /** What `CLAUDE_PROJECT_DIR` and `CLAUDE_PLUGIN_ROOT` are, where that is known. */
  projectDir?: string;
  pluginRoot?: string;
  stack?: Stack;
  provided?: HookContext['provided'];
  workspace: Workspace;
}

/** A rule that looks at one command, wherever it is written. */
export type CommandRule = Rule<Command>;

const DISPLAYS = ['statusLine', 'subagentStatusLine', 'fileSuggestion'];
const HELPERS = [
  'apiKeyHelper',
  'customHeadersHelper',
  'proxyAuthHelper',
  'otelHeadersHelper',
  'awsCredentialExport',
  'awsAuthRefresh',
  'gcpAuthRefresh',
];

/** Outside a plugin, a skill's hooks get the skill's own folder as `CLAUDE_PLUGIN_ROOT`. */
function skillFolderOf({ passage }: Node): string | undefined {
  const { path } = passage.source;
  return basename(path) === 'SKILL.md' ? dirname(path) : undefined;
}

/** On Windows without Git Bash, PowerShell runs a command that names no shell. */
const POWERSHELL =
  /\$env:|^\s*& |(?:^|[;|({=]\s*)(?:Get|Set|New|Add|Test|Write|Start|Invoke|Remove|Out|Join|Convert(?:From|To))-[A-Z]|\[[\w.]+\]::/;

const shellFor = ({ value }: StringNode): Command['form'] => (POWERSHELL.test(value) ? 'powershell' : 'sh');

export function isSetByEnv(name: string, { stack, provided }: Command): boolean {
  return provided ? provided.variables().includes(name) : stack?.setting('env', name) !== undefined;
}

export const hookCommands = perObject(
  ({ block, place, projectDir, pluginRoot, stack, provided, workspace }: HookContext) =>
    block.handlers.flatMap((handler): Command[] => {
      const { value, group } = handler;
      const node = stringAt(handler.node, 'command');
      if (value.type !== 'command' || !node) return [];
      const form = value.args ? 'exec' : value.shell === 'powershell' ? 'powershell' : shellFor(node);
      const args = itemsOf(child(handler.node, 'args')).filter((item) => item.kind === 'string');
      const root = pluginRoot ?? (place === 'skill' ? skillFolderOf(node) : undefined);
      return [
        {
          node,
          form,
          args,
          place,
          handler,
          owner: group.event,
          projectDir,
          pluginRoot: root,
          stack,
          provided,
          workspace,
        },
      ];
    }),
);

export const settingCommands = perObject(({ file, projectDir, stack, workspace }: SettingsContext): Command[] => {
  const commandAt = (place: Command['place'], owner: string, ...path: string[]): Command[] => {
    const node = stringAt(file.tree.root, owner, ...path);
    return node ? [{ node, form: shellFor(node), args: [], place, owner, projectDir, stack, workspace }] : [];
  };
  return [
    ...DISPLAYS.flatMap((key) => commandAt('display', key, 'command')),
    ...HELPERS.flatMap((key) => commandAt('helper', key)),
  ];
});
