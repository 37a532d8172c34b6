// The few settings that a plugin can supply.
import { join } from '../../../base/paths';
import type { Workspace } from '../../../model/workspace';
import { conform, keepMembers, type Kept } from '../../../syntax/schema/conform';
import { child, type Node } from '../../../syntax/tree';
import { settingSchema } from '../catalog/settings';
import { readJsonFile } from '../files/json-file';
import type { Contribution } from '../settings/merge';
import type { StackPlugin } from './plugins';

export const PLUGIN_KEYS = ['agent', 'subagentStatusLine'];

/** One bad value costs the others too. */
function keptOf(root: Node | undefined): Kept | undefined {
  const members = new Map<string, Kept>();
  for (const key of PLUGIN_KEYS) {
    const [node, schema] = [child(root, key), settingSchema(key)];
    if (!node || !schema) continue;
    const { kept } = conform(schema, node);
    if (!kept) return undefined;
    members.set(key, kept);
  }
  return root && members.size > 0 ? keepMembers(root, members) : undefined;
}

/** From its `settings.json`, or else from `settings` in its manifest. */
export function defaultsOf({ name, plugin, off }: StackPlugin, workspace: Workspace): Contribution[] {
  if (!plugin || plugin.broken || off) return [];
  const source = workspace.read(join(plugin.root, 'settings.json'));
  const file = source && readJsonFile(source, 'hooks');
  const kept = keptOf(file?.ignored ? undefined : file?.root) ?? keptOf(child(plugin.manifest?.root, 'settings'));
  return kept ? [{ layer: { name, kind: 'user', path: kept.node.buffer.source.path, file: undefined }, kept }] : [];
}
