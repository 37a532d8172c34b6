import * as z from 'zod';
import { isInside, join, resolve } from '../../base/paths';
import { maybe } from '../../hooks/catalog-parts';
import { layeredHost } from '../../hooks/layered-host';
import type { LoadedFile } from '../../hooks/layered/file';
import { projectLocations } from '../../hooks/layered/layers';
import type { Settings } from '../../hooks/layered/stack';
import { configIn } from '../../model/config/config';
import { gitRootOf } from '../../model/git';
import { shortPlace } from '../../model/presenter';
import type { Workspace } from '../../model/workspace';
import { parseJson } from '../../syntax/json';
import { child, itemsOf, valueOf } from '../../syntax/tree';
import { COPILOT_HOOKS } from './catalog/dialect';
import { copilotHome, HOME_VARIABLE, LAYERS } from './catalog/files';
import { copilotClaudeFormInPolicy, groupsInPolicy } from './rules/copilot-claude-form-in-policy';
import { copilotRecipes } from './recipes';

const OWN_LAYERS = LAYERS.filter(({ isBorrowed }) => !isBorrowed);

function whyUntrusted(projectDir: string, { workspace }: Settings): string | undefined {
  const state = workspace.read(join(copilotHome(workspace.machine), 'config.json'));
  const root = state && parseJson(state).root;
  const isTrusted = itemsOf(child(root, 'trustedFolders') ?? child(root, 'trusted_folders')).some(
    (folder) =>
      folder.kind === 'string' &&
      isInside(workspace.realPath(resolve('/', folder.value)), workspace.realPath(projectDir)),
  );
  return isTrusted ? undefined : 'the folder is not trusted yet, which Copilot CLI asks about when it starts there';
}

function whyOff(_handler: unknown, { layer, tree }: LoadedFile, { files }: Settings): string | undefined {
  if (layer.from === 'managed') return undefined;
  const ofProject = files
    .filter((file) => file.layer.from === 'project')
    .map(({ settings }) => settings.get('disableAllHooks')?.node)
    .findLast(Boolean);
  const off = [child(tree.root, 'disableAllHooks'), ofProject].find((node) => node && valueOf(node) === true);
  return off && `hooks are switched off at ${shortPlace(off)}`;
}

function isInUse(projectDir: string, workspace: Workspace): boolean {
  const asked = configIn(projectDir, workspace).member('copilot');
  if (asked) return valueOf(asked) === true;
  if (!workspace.stat(join(projectDir, '.github'))) return false;
  return projectLocations(projectDir, OWN_LAYERS, {}, workspace).some(({ path }) => workspace.isFile(path));
}

export const copilot = layeredHost(COPILOT_HOOKS, LAYERS, {
  homeVariable: HOME_VARIABLE,
  managedFolders: {
    linux: '/etc/github-copilot',
    macos: '/etc/github-copilot',
    windows: 'C:/ProgramData/GitHub/Copilot',
  },
  projectFolders: (folder, workspace) => [gitRootOf(folder, workspace) ?? folder],
  runsAtRoot: true,
  whyUntrusted,
  whyOff,
  denial({ files }) {
    const [hooks] = files.flatMap(groupsInPolicy);
    const list = hooks?.parent?.parent;
    return (
      list && { list, sentence: `Copilot CLI denies every call, since the policy at ${shortPlace(hooks)} has a group.` }
    );
  },
  isInUse,
  fileRules: [copilotClaudeFormInPolicy],
  recipes: copilotRecipes,
  notes: ['Plugins, and policy in the Windows registry, are not shown here.'],
  configMembers: () => ({
    copilot: maybe(
      z.boolean(),
      "Whether Claude Code's project settings are also checked as Copilot CLI reads them. By default they are where the project has hooks or settings for Copilot.",
    ),
  }),
});
