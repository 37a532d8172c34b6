import { isInside, upwards } from '../../base/paths';
import { layeredHost } from '../../hooks/layered-host';
import { gitRootOf } from '../../model/git';
import { CODEX_HOOKS } from './catalog/dialect';
import { HOME_VARIABLE, LAYERS } from './catalog/files';
import { codexRecipes } from './recipes';
import { codexServerWithoutTransport } from './rules/codex-server-without-transport';
import { whyOff, whyUntrusted } from './trust';

export const codex = layeredHost(CODEX_HOOKS, LAYERS, {
  homeVariable: HOME_VARIABLE,
  managedFolders: { linux: '/etc/codex', macos: '/etc/codex', windows: 'C:/ProgramData/OpenAI/Codex' },
  projectFolders(folder, workspace) {
    const root = gitRootOf(folder, workspace) ?? folder;
    return [...upwards(folder)].filter((above) => isInside(root, above)).reverse();
  },
  whyUntrusted,
  whyOff,
  unreadFiles: ['.codex/settings.json', '.codex/hooks/hooks.json'],
  usersKeys: ['projects', 'notice'],
  recipes: codexRecipes,
  notes: ['Plugins, profiles and what is given on the command line are not shown here.'],
  fileRules: [codexServerWithoutTransport],
});
