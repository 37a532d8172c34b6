// The modes that a variable under `env` turns on. A project's files cannot set these.
import { child, type Node } from '../../../syntax/tree';
import { effectiveOf, mergedAt } from '../settings/merge';
import type { Stack } from './stack';

/** No hook runs, and no MCP server starts. */
export const SIMPLE_MODE = 'CLAUDE_CODE_SIMPLE';
/** It spares the hooks in managed files, but not those of a plugin that they enable. */
export const SAFE_MODE = 'CLAUDE_CODE_SAFE_MODE';

/** Where the mode is turned on, if it is. */
export function modeSwitch(key: string, stack: Stack): { key: string; node: Node } | undefined {
  if (!stack.layers.some(({ file }) => child(file?.root, 'env', key))) return undefined;
  const merged = mergedAt(stack.merge(), ['env', key]);
  const kept = merged && effectiveOf(merged)?.kept;
  return kept && /^(1|true|yes|on)$/i.test(String(kept.value)) ? { key, node: kept.node } : undefined;
}
