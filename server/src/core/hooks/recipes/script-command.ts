// The command that starts a recipe's script, wherever the project is kept and whatever its folder is called.
import { isInside, relative } from '../../base/paths';
import { gitRootOf } from '../../model/git';
import type { RecipeChoice } from '../../model/recipes';
import type { Workspace } from '../../model/workspace';
import { REPOSITORY_ROOT } from '../../shell/argument';
import type { HookDialect } from '../dialect';
import { LANGUAGES } from './template';

/** The start of the path as a shell writes it, and the folder that it stands for. */
function baseOf({ place, folder }: RecipeChoice, { variables }: HookDialect, workspace: Workspace): [string, string] {
  if (place.layer === 'user') return ['$HOME/', workspace.machine.home];
  // Gemini CLI quotes a variable without braces a second time.
  if (variables.project?.[0]) return [`\${${variables.project[0]}}/`, folder];
  const repository = gitRootOf(folder, workspace);
  return repository === undefined ? ['./', folder] : [`${REPOSITORY_ROOT}/`, repository];
}

export function scriptCommand(
  script: string,
  choice: RecipeChoice,
  dialect: HookDialect,
  workspace: Workspace,
): string {
  const [base, folder] = baseOf(choice, dialect, workspace);
  const escaped = (path: string): string => path.replace(/["$`\\]/g, '\\$&');
  const path = isInside(folder, script) ? base + escaped(relative(folder, script)) : escaped(script);
  if (workspace.machine.platform !== 'windows') return `"${path}"`;
  // There a file has no executable bit, so it would be committed without one.
  return `${choice.language === 'python' ? 'python' : LANGUAGES[choice.language].interpreter} "${path}"`;
}
