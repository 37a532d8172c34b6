import { gitRootOf } from '../../../model/git';
import type { StackRequest } from '../../../model/resolution';
import type { Workspace } from '../../../model/workspace';
import { MANIFEST } from '../files/plugin';
import { stackOf } from './stack';

/** A call is played as Claude Code would play it there, which stored scenarios rely on. */
export const OWN_PLUGIN_LEFT_OUT =
  'Claude Code does not load a plugin by being started in it. To include this one, name it with --plugin-dir, or in the "pluginDirs" of a scenario file.';

/** Whoever resolves from inside a plugin is working on it, so it counts as given with --plugin-dir. */
export function withOwnPlugin(request: StackRequest, workspace: Workspace): StackRequest {
  const root = request.pluginDirs?.length ? undefined : workspace.findUp(request.folder, MANIFEST);
  if (root === undefined || root.length < (gitRootOf(request.folder, workspace) ?? '').length) return request;
  const stack = stackOf(request, workspace);
  const isLoaded = stack.plugins().some(({ plugin }) => plugin?.root === root);
  const isBanned = stack.setting('disableSideloadFlags')?.value === true;
  return isLoaded || isBanned ? request : { ...request, pluginDirs: [root] };
}
