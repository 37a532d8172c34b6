// The rules on hooks and commands that only Claude Code has, and the shared ones with them.
import { commandChecks, hookCommands, type Command, type CommandRule } from '../../../../hooks/command/command';
import type { HookContext } from '../../../../hooks/model';
import { hookChecks, SHARED_COMMAND_RULES, SHARED_HOOK_RULES } from '../../../../hooks/rules';
import { checksOf, redoing, type Check, type Rule, type RuleInfo } from '../../../../model/rule';
import { settingCommands } from '../../stack/setting-commands';
import type { SettingsContext } from '../../stack/settings-context';
import { headerVariableNotAllowed } from './header-variable-not-allowed';
import { hookUrlNotAllowed } from './hook-url-not-allowed';
import { hooksInPluginAgent } from './hooks-in-plugin-agent';
import { ifNeverMatches } from './if-never-matches';
import { ifOutsideToolEvent } from './if-outside-tool-event';
import { pluginVariableOutsidePlugin } from './plugin-variable-outside-plugin';
import { switchedOffHook } from './switched-off-hook';
import { userConfigInShell } from './user-config-in-shell';
import { variableInPrompt } from './variable-in-prompt';

const OWN_HOOK_RULES: readonly Rule<HookContext>[] = [
  ifOutsideToolEvent,
  ifNeverMatches,
  switchedOffHook,
  variableInPrompt,
  headerVariableNotAllowed,
  hookUrlNotAllowed,
  hooksInPluginAgent,
];
const OWN_COMMAND_RULES: readonly CommandRule[] = [pluginVariableOutsidePlugin, userConfigInShell];

export const CLAUDE_HOOK_RULES: readonly RuleInfo[] = [...SHARED_HOOK_RULES, ...OWN_HOOK_RULES, ...OWN_COMMAND_RULES];

export function claudeHookChecks(context: HookContext, typed?: Command): Check[] {
  return [
    ...hookChecks(context, typed),
    ...redoing(typed && 'nothing', checksOf(OWN_HOOK_RULES, context)),
    ...commandChecks(OWN_COMMAND_RULES, hookCommands(context), typed),
  ];
}

export function settingCommandChecks(context: SettingsContext): Check[] {
  return commandChecks([...SHARED_COMMAND_RULES, ...OWN_COMMAND_RULES], settingCommands(context));
}
