// Finds the schema that a plugin ships for one of its files.
import { dirname, join } from '../../../base/paths';
import type { Workspace } from '../../../model/workspace';
import { installedPluginRoots } from '../../claude-code/files/home';
import { listedPlugins } from '../../claude-code/files/marketplace';

export const SCHEMA_SUFFIX = '.local.schema.json';

/** The plugin or marketplace that a project is part of, and the plugins in the project's usual folders. */
function projectPlugins(project: string, workspace: Workspace): string[] {
  const around = workspace.findUp(project, '.claude-plugin');
  const folders = ['plugins', '.claude/plugins', '.claude/skills'].map((name) => join(project, name));
  return [
    ...(around === undefined ? [] : [around, ...listedPlugins(around, workspace).map(({ root }) => root)]),
    ...folders.flatMap((folder) => workspace.list(folder).map(({ name }) => join(folder, name))),
  ];
}

/** `stem` is the file's name without `.local.md`. */
export function shippedSchema(
  stem: string,
  project: string,
  workspace: Workspace,
  pluginDirs: readonly string[],
): string | undefined {
  // `check` leaves out what is installed, so that it says the same on every machine.
  const installed = workspace.reach === 'machine' ? installedPluginRoots(project, workspace) : [];
  return [...pluginDirs, ...projectPlugins(project, workspace), ...installed]
    .map((root) => join(root, 'schemas', stem + SCHEMA_SUFFIX))
    .find((path) => workspace.isFile(path));
}

export function isShippedSchema(path: string): boolean {
  return path.endsWith(SCHEMA_SUFFIX) && dirname(path).endsWith('/schemas');
}
