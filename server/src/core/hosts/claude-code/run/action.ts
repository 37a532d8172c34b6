// How Claude Code starts a handler.
import { join } from '../../../base/paths';
import { commandLine, HEADER_VARIABLE, timeoutMsOf } from '../../../hooks/handler';
import type { HookHandler } from '../../../hooks/model';
import type { Runnable, Start } from '../../../hooks/run/plan';
import { folderVariables, processAction, type Variables } from '../../../hooks/run/process';
import type { ProcessAction, RequestAction } from '../../../model/run-plan';
import { CLAUDE_HOOKS } from '../catalog/dialect';
import { claudeHome } from '../files/home';
import { maySend } from '../hooks/http';
import { isRefused, PLUGIN_VARIABLES } from '../hooks/plugin-variables';
import { effectiveOf } from '../settings/merge';
import type { Stack } from '../stack/stack';

/** The variables that the settings' `env` really sets. */
export function variablesFromSettings(stack: Stack): Record<string, string> {
  const members = [...(stack.merge().settings.get('env')?.members ?? [])];
  return Object.fromEntries(
    members.flatMap(([name, merged]) => {
      const effective = effectiveOf(merged);
      return effective ? [[name, String(effective.kept.value)]] : [];
    }),
  );
}

function inheritedVariables(stack: Stack): Variables {
  return { ...stack.workspace.machine.variables, ...variablesFromSettings(stack) };
}

/** Named after `plugin@marketplace`. A plugin that is given as a folder has the marketplace `inline`. */
function dataFolder({ report: { layer } }: Runnable, { workspace }: Stack): string {
  const id = layer.replace(/^plugin:/, '');
  const name = (id.includes('@') ? id : `${id}@inline`).replace(/[^\w-]/g, '-');
  return join(claudeHome(workspace.machine), 'plugins/data', name);
}

function requestFor(handler: HookHandler, input: string, stack: Stack): RequestAction {
  const { url = '', headers = {}, allowedEnvVars = [] } = handler.value;
  const allowed = allowedEnvVars.filter((name) => maySend(name, stack));
  const [variables, used] = [inheritedVariables(stack), new Set<string>()];
  const filled = (text: string): string =>
    text
      .replace(HEADER_VARIABLE, (_, braced?: string, bare?: string) => {
        const name = braced ?? bare ?? '';
        return allowed.includes(name) && used.add(name) ? (variables[name] ?? '') : '';
      })
      .replace(/[\r\n\0]/g, '');
  const sent = Object.fromEntries(Object.entries(headers).map(([name, text]) => [name, filled(text)]));
  const carrying = used.size ? ` with ${[...used].map((name) => `$${name}`).join(', ')} in its headers` : '';
  return {
    kind: 'request',
    url,
    headers: { 'Content-Type': 'application/json', ...sent },
    shown: `POST ${url}${carrying}`,
    input,
    timeoutMs: timeoutMsOf(handler),
  };
}

/** Why Claude Code itself refuses to start a handler, which counts as its failure. */
function refusalOf(runnable: Runnable): string | undefined {
  const { value } = runnable.handler;
  if (value.type !== 'command') return undefined;
  const text = commandLine(value);
  const name = PLUGIN_VARIABLES.find((variable) => isRefused(variable, text, runnable));
  if (name) return `Claude Code does not start a hook that uses \${${name}} outside a plugin.`;
  return !value.args && runnable.place === 'plugin' && text.includes('${user_config.')
    ? 'Claude Code does not start a shell command that uses ${user_config.*}.'
    : undefined;
}

function processFor(runnable: Runnable, input: string, stack: Stack): ProcessAction {
  const { place, pluginRoot, handler } = runnable;
  const pluginData = pluginRoot !== undefined && place !== 'skill' ? dataFolder(runnable, stack) : undefined;
  const inherited = Object.entries(inheritedVariables(stack)).filter(
    ([name]) => !/^(OTEL_|CLAUDE_(ENV_FILE|PLUGIN_))/.test(name),
  );
  return processAction(handler, {
    cwd: stack.folder,
    inherited: { ...Object.fromEntries(inherited), CLAUDECODE: '1' },
    folders: folderVariables(CLAUDE_HOOKS, { project: stack.folder, pluginRoot, pluginData }),
    input,
    machine: stack.workspace.machine,
  });
}

export function startOfHook(runnable: Runnable, input: string, stack: Stack): Start {
  const { type } = runnable.handler.value;
  const refused = refusalOf(runnable);
  if (refused) return { refused };
  if (type === 'mcp_tool') return { notRun: 'It needs a connected MCP server.' };
  if (type === 'prompt' || type === 'agent') return { notRun: 'It needs a model.' };
  return { action: type === 'http' ? requestFor(runnable.handler, input, stack) : processFor(runnable, input, stack) };
}
