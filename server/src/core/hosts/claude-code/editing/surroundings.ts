// The names that a workspace brings: its MCP servers, subagents and skills.
import { lookUp } from '../../../base/json-value';
import { perObject } from '../../../base/memo';
import { basename, dirname, join } from '../../../base/paths';
import type { MatcherTarget } from '../../../hooks/contract';
import { filesBelow, type Choice } from '../../../hooks/editing/typed';
import type { HookContext } from '../../../hooks/model';
import type { Workspace } from '../../../model/workspace';
import { findFrontmatter } from '../../../syntax/frontmatter';
import type { Span } from '../../../syntax/source';
import { child, rawText } from '../../../syntax/tree';
import { claudeHome } from '../files/home';
import { pluginAt } from '../files/plugin';
import { SKILL_FILE } from '../files/skill-places';
import { pluginServerFiles } from '../mcp/load';
import { pluginServerName, toolPrefixOf } from '../mcp/names';
import { serverSourcesOf, type DefinedServer } from '../stack/server-sources';
import { Stack } from '../stack/stack';

export interface Named {
  name: string;
  /** The file that has it. */
  origin: string;
}

export interface KnownServer extends Named {
  scope?: DefinedServer['scope'];
  /** Where it is defined. */
  at?: Span;
}

function ownServers(pluginRoot: string, workspace: Workspace): Pick<DefinedServer, 'name' | 'scope' | 'node'>[] {
  const { name, manifest } = pluginAt(pluginRoot, workspace);
  return pluginServerFiles(pluginRoot, child(manifest?.root, 'mcpServers'), workspace)
    .flatMap(({ servers }) => servers)
    .map(({ node }) => ({ name: pluginServerName(name, node.key), scope: 'plugin', node }));
}

/** In a plugin its own servers; elsewhere those of the session, the winning definition of each name. */
export const mcpServers = perObject(({ pluginRoot, provided, stack, workspace }: HookContext): KnownServer[] => {
  if (provided) return provided.servers().map((name) => ({ name, origin: 'mcp_servers' }));
  const inSession = stack instanceof Stack ? serverSourcesOf(stack).servers : [];
  const servers = pluginRoot === undefined ? inSession : ownServers(pluginRoot, workspace).reverse();
  const names = new Set<string>();
  return servers
    .filter(({ name, node }) => !names.has(name) && names.add(name) && node.kind === 'object')
    .map(({ name, scope, node }) => ({ name, scope, at: node.name, origin: basename(node.buffer.source.path) }));
});

/** The folders that can hold `agents/` and `skills/`, with what goes before a name from each. */
function homesOf({ place, projectDir, pluginRoot, workspace }: HookContext): { folder: string; prefix: string }[] {
  if (place === 'patch') return [];
  if (pluginRoot !== undefined) return [{ folder: pluginRoot, prefix: `${pluginAt(pluginRoot, workspace).name}:` }];
  const project = projectDir === undefined ? [] : [join(projectDir, '.claude')];
  return [...project, claudeHome(workspace.machine)].map((folder) => ({ folder, prefix: '' }));
}

/** Read by its line, because Claude Code takes frontmatter that is not valid YAML. */
function declaredName(path: string, workspace: Workspace): string | undefined {
  const source = path.endsWith('.md') ? workspace.read(path) : undefined;
  const frontmatter = source && findFrontmatter(source);
  return frontmatter && /^name:[ \t]*["']?([\w.-]+)/m.exec(rawText(frontmatter.content))?.[1];
}

export function subagents(context: HookContext): Named[] {
  return homesOf(context).flatMap(({ folder, prefix }) =>
    filesBelow(join(folder, 'agents'), context.workspace).flatMap((path) => {
      const name = declaredName(path, context.workspace);
      return name === undefined ? [] : [{ name: prefix + name, origin: `agents/${basename(path)}` }];
    }),
  );
}

export function skills(context: HookContext): Named[] {
  return homesOf(context).flatMap(({ folder, prefix }) => [
    ...filesBelow(join(folder, 'skills'), context.workspace, 1)
      .filter((path) => basename(path) === SKILL_FILE)
      .map((path) => ({ name: prefix + basename(dirname(path)), origin: 'skills' })),
    ...filesBelow(join(folder, 'commands'), context.workspace, 0)
      .filter((path) => path.endsWith('.md'))
      .map((path) => ({ name: prefix + basename(path, '.md'), origin: 'commands' })),
  ]);
}

export function namedChoices(names: readonly Named[]): Choice[] {
  return names.map(({ name, origin }) => ({ label: name, kind: 'value', detail: origin }));
}

/** By the member of the event's input that a matcher is tested against. */
const FROM_WORKSPACE = { agent_type: subagents, mcp_server_name: mcpServers, command_name: skills };

/** The names from the workspace that a matcher can have. */
export function workspaceChoices({ kind, member }: MatcherTarget, context: HookContext): Choice[] {
  if (kind !== 'tool') return namedChoices(lookUp(FROM_WORKSPACE, member)?.(context) ?? []);
  return mcpServers(context).map((server) => ({
    label: `${toolPrefixOf(server)}.*`,
    kind: 'tool',
    detail: `Every tool of ${server.name}`,
  }));
}
