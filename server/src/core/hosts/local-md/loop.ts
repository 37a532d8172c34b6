import { child, type Node } from '../../syntax/tree';
import { RALPH } from './catalog';
import type { SettingsFile } from './file';

/** A setting of a ralph-loop file; undefined in any other file. */
export function loopSetting({ plugin, tree, isReadable }: SettingsFile, key: string): Node | undefined {
  return plugin.keys === RALPH.keys && isReadable ? child(tree.root, key) : undefined;
}
