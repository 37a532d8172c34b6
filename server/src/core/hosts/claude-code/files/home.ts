// Claude Code's own folder, which both its settings and its plugins' files depend on.
import type { Machine } from '../../../base/machine';
import { join, resolve } from '../../../base/paths';
import { jsonAt } from '../../../model/json-at';
import type { Workspace } from '../../../model/workspace';
import { child, itemsOf, membersOf, stringAt, type Node } from '../../../syntax/tree';
import { marketplaceAt } from './marketplace';

/** The folder of the user layer. */
export function claudeHome({ home, variables }: Machine): string {
  return variables.CLAUDE_CONFIG_DIR ? resolve(variables.CLAUDE_CONFIG_DIR) : join(home, '.claude');
}

/** `~/.claude.json`, which has the user's MCP servers among much else. A file of its former name still wins. */
export function userStateFile(workspace: Workspace): string {
  const { machine } = workspace;
  const former = join(claudeHome(machine), '.config.json');
  if (workspace.isFile(former)) return former;
  return join(machine.variables.CLAUDE_CONFIG_DIR ? claudeHome(machine) : machine.home, '.claude.json');
}

/** Where Claude Code loads the installed plugin `name@marketplace` from, for a session that starts in `folder`. */
export function installedPluginRoot(id: string, folder: string, workspace: Workspace): string | undefined {
  const plugins = join(claudeHome(workspace.machine), 'plugins');
  const at = id.lastIndexOf('@');
  const marketplace = child(jsonAt(join(plugins, 'known_marketplaces.json'), workspace), id.slice(at + 1));
  if (!marketplace) return undefined;

  // A marketplace that is a local folder is read in place, and its copy in the cache is not.
  const location = stringAt(marketplace, 'installLocation')?.value;
  if (location && stringAt(marketplace, 'source', 'source')?.value === 'directory') {
    const root = marketplaceAt(resolve(location), workspace)?.entries.find(
      ({ name }) => name === id.slice(0, at),
    )?.root;
    if (root !== undefined) return root;
  }

  const installs = itemsOf(child(jsonAt(join(plugins, 'installed_plugins.json'), workspace), 'plugins', id));
  const isFor = (install: Node): boolean => resolve(stringAt(install, 'projectPath')?.value ?? folder) === folder;
  const path = stringAt(installs.find(isFor), 'installPath');
  return path && resolve(path.value);
}

/** The roots of all plugins that are installed for a session in `folder`, enabled or not. */
export function installedPluginRoots(folder: string, workspace: Workspace): string[] {
  const installed = jsonAt(join(claudeHome(workspace.machine), 'plugins/installed_plugins.json'), workspace);
  return membersOf(child(installed, 'plugins')).flatMap(({ key }) => installedPluginRoot(key, folder, workspace) ?? []);
}
