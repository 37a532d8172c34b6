// The variables that hold Claude Code's folders, and where each of them is set.
import type { Command } from './command';

export const PLACEHOLDER = 'CLAUDE_(?:PROJECT_DIR|PLUGIN_ROOT|PLUGIN_DATA)';

export function isProvided(name: string, { place, pluginRoot }: Command): boolean {
  const inPlugin = place === 'plugin' || (place === 'agent' && pluginRoot !== undefined);
  if (name === 'CLAUDE_PLUGIN_ROOT') return inPlugin || place === 'skill';
  return name === 'CLAUDE_PLUGIN_DATA' ? inPlugin : name === 'CLAUDE_PROJECT_DIR' && place !== 'helper';
}
