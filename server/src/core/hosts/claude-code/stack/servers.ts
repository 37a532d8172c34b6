// Which MCP servers of a session start, and why the others do not.
import { perObject } from '../../../base/memo';
import { quote } from '../../../base/wording';
import { shortPlace, type Presenter } from '../../../model/presenter';
import type { McpServerReport, Resolution } from '../../../model/resolution';
import { parseJson } from '../../../syntax/json';
import { lineOf } from '../../../syntax/offsets';
import type { Kept } from '../../../syntax/schema/conform';
import { child, itemsOf, valueOf, type Node } from '../../../syntax/tree';
import type { LayerKind } from '../catalog/merging';
import { userStateFile } from '../files/home';
import { MANAGED_MCP_FILE } from '../files/mcp-files';
import { spellingOf, toolPrefixOf } from '../mcp/names';
import { allowsServer, endpointOf, identityOf, matchesServer, type Endpoint, type ServerPattern } from '../mcp/policy';
import { serverSourcesOf, type DefinedServer } from './server-sources';
import { modeSwitch, SAFE_MODE, SIMPLE_MODE } from './modes';
import type { Stack } from './stack';
import { whyNoStart } from './start';

export interface StackServer extends DefinedServer {
  off: string | undefined;
}

const NEEDS_APPROVAL =
  'It is not approved yet, so an interactive session asks first. With -p, Claude Code starts it without asking.';

const itemsAt = (key: string, stack: Stack): Kept[] =>
  (stack.merge().settings.get(key)?.items?.() ?? []).map(({ winner }) => winner.kept);

/** Where a list of approved or rejected `.mcp.json` servers, in the settings or in `~/.claude.json`, has this one. */
export function listedIn(key: `${'en' | 'dis'}abledMcpjsonServers`, name: string, stack: Stack): Node | undefined {
  const remembered = itemsOf(child(serverSourcesOf(stack).projectState, key));
  return [...itemsAt(key, stack).map(({ node }) => node), ...remembered].find(
    (node) => node.kind === 'string' && spellingOf(node.value) === spellingOf(name),
  );
}

function needsApproval({ scope, name }: DefinedServer, stack: Stack): boolean {
  if (scope !== 'project' || listedIn('enabledMcpjsonServers', name, stack)) return false;
  const remembered = child(serverSourcesOf(stack).projectState, 'enableAllProjectMcpServers');
  return (stack.setting('enableAllProjectMcpServers')?.value ?? (remembered && valueOf(remembered))) !== true;
}

const setAt = (key: string, node: Node): string => `${key} is set at ${shortPlace(node)}`;

function whyNoneStart(stack: Stack): string | undefined {
  if (whyNoStart(stack)) return 'Claude Code refuses to start';
  const mode = modeSwitch(SAFE_MODE, stack) ?? modeSwitch(SIMPLE_MODE, stack);
  return mode && setAt(mode.key, mode.node);
}

/** Such a server leaves its name to a lower definition. */
function whyLeftOut({ scope, name }: DefinedServer, stack: Stack): string | undefined {
  if (scope === 'managed' || scope === 'provided') return undefined;
  if (serverSourcesOf(stack).exclusive) return `${MANAGED_MCP_FILE} shuts out all other servers`;
  if (scope === 'plugin') return undefined;
  const lock = stack.setting('strictPluginOnlyCustomization');
  if (lock && (lock.value === true || [lock.value].flat().includes('mcp')))
    return setAt('strictPluginOnlyCustomization', lock.node);
  const rejected = scope === 'project' ? listedIn('disabledMcpjsonServers', name, stack) : undefined;
  return rejected && `disabledMcpjsonServers rejects it at ${shortPlace(rejected)}`;
}

/** The lists under a key, in the layers that count. */
function listsAt(key: string, counts: (kind: LayerKind) => boolean, { layers }: Stack): Kept[] {
  return layers.flatMap(({ kind, file }) =>
    file?.ignored || !counts(kind) ? [] : (file?.kept?.members?.get(key) ?? []),
  );
}

function allowList(stack: Stack): ServerPattern[] | undefined {
  const isManagedOnly = stack.setting('allowManagedMcpServersOnly')?.value === true;
  const lists = listsAt('allowedMcpServers', (kind) => !isManagedOnly || kind === 'managed', stack);
  return lists.length ? lists.flatMap(({ value }) => value as ServerPattern[]) : undefined;
}

function whyBlocked({ scope, name, config }: DefinedServer, endpoint: Endpoint, stack: Stack): string | undefined {
  const { variables } = stack.workspace.machine;
  // A repository cannot block what an administrator provides.
  const mayDeny = (kind: LayerKind): boolean => !/^(managed|provided)$/.test(scope) || !/^(project|local)$/.test(kind);
  const denial = listsAt('deniedMcpServers', mayDeny, stack)
    .flatMap(({ items = [] }) => items)
    .find(({ value }) => matchesServer(value as ServerPattern, endpoint, variables));
  if (denial) return `deniedMcpServers blocks it at ${shortPlace(denial.node)}`;
  // What an administrator spells out needs no other leave. With a variable in it, it is partly the user's.
  const isPolicy = scope === 'provided' || (scope === 'managed' && !JSON.stringify(config).includes('${'));
  const allowed = isPolicy ? undefined : allowList(stack);
  if (allowed && !allowsServer(allowed, endpoint, variables)) return 'allowedMcpServers does not allow it';
  const noLocal = stack.setting('disableLocalMcpServers');
  if (noLocal?.value === true && endpoint.command && !isPolicy) return setAt('disableLocalMcpServers', noLocal.node);
  const switchedOff = itemsOf(child(serverSourcesOf(stack).projectState, 'disabledMcpServers'));
  return switchedOff.some((node) => valueOf(node) === name) ? 'it is disabled in /mcp for this project' : undefined;
}

export const serversOf = perObject((stack: Stack): StackServer[] => {
  const { servers } = serverSourcesOf(stack);
  const forAll = servers.length ? whyNoneStart(stack) : undefined;
  const [winners, started] = [new Map<string, DefinedServer>(), new Map<string, DefinedServer>()];
  const whyOff = (server: DefinedServer): string | undefined => {
    const { name, config, pluginRoot } = server;
    const leftOut = server.unloaded ?? forAll ?? whyLeftOut(server, stack);
    if (leftOut) return leftOut;
    const winner = winners.get(name);
    if (winner) return `the ${winner.layer} definition at ${shortPlace(winner.node)} takes its place`;
    winners.set(name, server);
    const ofPlugin = pluginRoot && { CLAUDE_PLUGIN_ROOT: pluginRoot, CLAUDE_PROJECT_DIR: stack.folder };
    const endpoint = endpointOf(name, config ?? {}, { ...stack.workspace.machine.variables, ...ofPlugin });
    const blocked = whyBlocked(server, endpoint, stack);
    if (blocked) return blocked;
    // A plugin's server yields to any other with its command or URL, but to a plugin's only if `env` is equal too.
    const identity = identityOf(endpoint);
    const withEnv = identity + JSON.stringify(Object.entries(config?.env ?? {}).sort());
    const twin = pluginRoot && (started.get(identity) ?? started.get(withEnv));
    if (twin) return `${quote(twin.name)} has the same ${endpoint.command ? 'command' : 'URL'}`;
    started.set(pluginRoot ? withEnv : identity, server);
    return undefined;
  };
  return servers.map((server) => ({ ...server, off: whyOff(server) }));
});

export function serverReports(stack: Stack, present: Presenter): McpServerReport[] {
  return serversOf(stack).map((server) => ({
    name: server.name,
    ...present.place(server.layer, server.node.name),
    active: !server.off,
    reason: server.off ?? (needsApproval(server, stack) ? NEEDS_APPROVAL : undefined),
    tools: `${toolPrefixOf(server)}*`,
    definition: server.config,
  }));
}

/** The files of servers that are there and give none. */
export function ignoredServerFiles(stack: Stack, present: Presenter): NonNullable<Resolution['notLoaded']> {
  const { workspace } = stack;
  const state = workspace.reach === 'machine' ? workspace.read(userStateFile(workspace)) : undefined;
  const obstacle = state && (state.unreadable?.reason ?? parseJson(state).problems[0]?.message);
  return [
    ...serverSourcesOf(stack).ignored.map(({ source, rejection }) => ({
      file: present.path(source.path),
      reason: `None of its servers load. Line ${lineOf(rejection.at)}: ${rejection.reason}`,
    })),
    ...(obstacle ? [{ file: present.path(state.path), reason: `Its servers may be missing here. ${obstacle}` }] : []),
  ];
}
