// Where Codex's new hooks go, and on which events.
import { join } from '../../base/paths';
import { recipeBook } from '../../hooks/recipes/book';
import { placeOf } from '../../hooks/recipes/setup';
import { CODEX_HOOKS } from './catalog/dialect';
import { codexHome } from './catalog/files';

export const codexRecipes = recipeBook({
  dialect: CODEX_HOOKS,
  events: { start: 'SessionStart', stop: 'Stop', waiting: 'PermissionRequest' },
  fileTools: [],
  places: (folder, { machine }) => [
    placeOf('project', join(folder, '.codex/hooks.json')),
    placeOf('user', join(codexHome(machine), 'hooks.json')),
  ],
});
