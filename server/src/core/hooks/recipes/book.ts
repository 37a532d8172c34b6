// Fills the recipes in for one host and one project.
import { lookUp } from '../../base/json-value';
import { once } from '../../base/memo';
import { relative } from '../../base/paths';
import { RECIPE_LANGUAGES, type HookDraft, type RecipeBook, type RecipeChoice } from '../../model/recipes';
import type { Call } from '../../model/resolution';
import { scenarioFileText } from '../../model/scenarios/print';
import type { Workspace } from '../../model/workspace';
import { contractOf, eventNamesOf, type HookDialect } from '../dialect';
import { pathMemberOf, takesPatch } from '../run/typed-call';
import { emptyScript } from './empty-script';
import { projectCommand, type ProjectCommand } from './project-commands';
import { emptyRecipe, fileNameOf, recipesOf, sampleOf, type Recipe } from './recipes';
import { scriptCommand } from './script-command';
import type { RecipeSetup } from './setup';
import { fillTemplate, LANGUAGES, type Blanks } from './template';

function scriptOf(recipe: Recipe, choice: RecipeChoice, setup: RecipeSetup, found?: ProjectCommand): string {
  const { dialect, denyRules, variants = [] } = setup;
  if (!recipe.scripts) return emptyScript(dialect, recipe.event, choice.language);
  const blanks: Blanks = {
    AGENT: dialect.agent,
    TITLE: dialect.title,
    PROJECT_VARIABLE: dialect.variables.project?.[0],
    PATH_MEMBER: pathMemberOf(sampleOf(dialect)),
    DENY_COMMAND: denyRules?.command,
    DENY_FILE: denyRules?.file,
    COMMAND: found?.command ?? '',
    FILES: found?.files ?? '.',
    EVENT: recipe.event,
    ...recipe.blanks,
  };
  return fillTemplate(recipe.scripts[choice.language], blanks, [
    ...variants,
    dialect.answers.context?.length === 1 && 'with plain answers',
    Boolean(dialect.answers.reasonNeedsJson) && 'with reasons in JSON',
    takesPatch(sampleOf(dialect)) && 'with patches',
    Boolean(contractOf(dialect, recipe.event)?.hasToolCall) && 'without a message',
  ]);
}

function timeoutOf({ timeout }: Recipe, { handlers, timeoutUnit }: HookDialect): { timeout?: number } {
  if (timeout === undefined || timeout <= (lookUp(handlers, 'command')?.timeout ?? 0)) return {};
  return { timeout: timeout * (timeoutUnit === 'seconds' ? 1 : 1000) };
}

/** One that the command is for, and that is not there for another hook's real command to change. */
function sampleFileFor({ files = '.' }: Partial<ProjectCommand> = {}): string {
  const names = ['js', 'py', 'go', 'rs', 'rb'].map((extension) => `no-such-file.${extension}`);
  return names.find((name) => new RegExp(files).test(name)) ?? '';
}

function draftOf(recipe: Recipe, choice: RecipeChoice, setup: RecipeSetup, workspace: Workspace): HookDraft {
  const { dialect } = setup;
  const { place, folder, language } = choice;
  const { job, event, matcher } = recipe;
  const isUsers = place.layer === 'user';
  // A user's hook runs in every project, so this one's command would be wrong for it.
  const found = job && !isUsers ? projectCommand(job, folder, workspace) : undefined;
  const script = scriptOf(recipe, choice, setup, found);
  const scenarios = recipe.scenarios(sampleFileFor(found)).map(({ name, ...rest }) => ({ name, event, ...rest }));
  const { tool, input } = scenarios[0] ?? {};
  // Scenarios see only the layers of their folder, and a user's are those of the home folder.
  const where =
    isUsers && setup.takesSettingsFile
      ? { settings: relative(place.scripts, place.file) }
      : { folder: relative(place.scripts, isUsers ? workspace.machine.home : folder) };
  const line = script.split('\n').findIndex((text) => /^(const )?COMMAND\b/.test(text)) + 1;
  return {
    name: recipe.scripts ? recipe.name : fileNameOf(event),
    extension: LANGUAGES[language].extension,
    script,
    groupFor: (path) => ({
      ...(matcher !== undefined && { matcher }),
      hooks: [
        { type: 'command', command: scriptCommand(path, choice, dialect, workspace), ...timeoutOf(recipe, dialect) },
      ],
    }),
    scenarios: scenarios.length ? scenarioFileText({ version: 1, host: dialect.host, ...where, scenarios }) : undefined,
    call: { event, tool, input } as Call,
    toFillIn: job && !found ? { line, what: `your ${job} command` } : undefined,
  };
}

/** A host's `recipes`. */
export function recipeBook(setup: RecipeSetup): RecipeBook<Workspace> {
  const { dialect } = setup;
  const recipes = once(() => recipesOf(setup));
  return {
    recipes: () =>
      recipes().map(({ name, title, summary, event, scripts }) => ({
        name,
        title,
        summary,
        event,
        languages: RECIPE_LANGUAGES,
        ...(!scripts && { anyEvent: true }),
      })),
    events: () =>
      [...new Set([...(dialect.commonEvents ?? []), ...eventNamesOf(dialect)])].flatMap((name) => {
        const { description = '', handlers } = contractOf(dialect, name) ?? {};
        return handlers?.includes('command') === false ? [] : [{ name, description }];
      }),
    places: setup.places,
    draft(choice, workspace) {
      const { name, event } = choice.recipe;
      const recipe = recipes().find((known) => known.name === name && known.scripts) ?? emptyRecipe(setup, event);
      return draftOf(recipe, choice, setup, workspace);
    },
  };
}
