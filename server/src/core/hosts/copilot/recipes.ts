// Where Copilot CLI's new hooks go, and on which events.
import { join } from '../../base/paths';
import { dialectOn } from '../../hooks/dialect';
import { recipeBook } from '../../hooks/recipes/book';
import { gitRootOf } from '../../model/git';
import type { HookPlace } from '../../model/recipes';
import { COPILOT_HOOKS } from './catalog/dialect';
import { copilotHome } from './catalog/files';

/** Under Claude Code's spelling, a call's input has the names that the scripts read. */
const TOOL_EVENTS = { before: 'PreToolUse', after: 'PostToolUse' };

export const copilotRecipes = recipeBook({
  dialect: { ...COPILOT_HOOKS, toolEvents: TOOL_EVENTS, tools: dialectOn(COPILOT_HOOKS, TOOL_EVENTS.before).tools },
  events: { start: 'sessionStart', stop: 'agentStop', waiting: 'notification' },
  waitingMatcher: 'permission_prompt|agent_idle|elicitation_dialog',
  fileTools: ['Read', 'Grep'],
  // Some models edit with a patch as the whole input, and search "paths".
  variants: ['with bare patches', 'with lists of paths'],
  places(folder, workspace) {
    const root = gitRootOf(folder, workspace) ?? folder;
    const inFolder = (layer: HookPlace['layer'], scripts: string): HookPlace => ({
      layer,
      file: join(scripts, 'hooks.json'),
      preamble: { version: 1 },
      scripts,
      root,
    });
    return [
      inFolder('project', join(root, '.github/hooks')),
      inFolder('user', join(copilotHome(workspace.machine), 'hooks')),
    ];
  },
});
