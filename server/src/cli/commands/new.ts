import { UsageError } from '../../core/base/usage-error';
import { planNewHook } from '../../core/features/new-hook';
import { recipeHostFor } from '../../core/features/new-hook-choices';
import { RECIPE_LANGUAGES, type NewHookReport, type RecipeInfo } from '../../core/model/recipes';
import { save } from '../../node/save';
import { formatOption, type Command } from '../command';
import { unifiedDiff } from '../output/diff';
import { jsonText } from '../output/json';
import { paint, printable, table, type Cell } from '../output/terminal';
import { stdout } from '../output/streams';

const FORMATS = ['text', 'json'] as const;

function listText(recipes: RecipeInfo[]): string {
  const rows = recipes.map(({ name, event, anyEvent, summary }): Cell[] => [
    ['bold', name],
    ['dim', anyEvent ? '--event NAME' : event],
    summary,
  ]);
  return table(rows).join('\n');
}

const forShell = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`);

function reportText({ files, notes, scenarios }: NewHookReport, diff?: string): string {
  const test = `hookline test ${forShell(scenarios ?? '')}`;
  const blocks = [
    diff?.trimEnd() ?? table(files.map(({ file, change }) => [['green', change], file])).join('\n'),
    notes.map((note) => paint('yellow', printable(note))).join('\n'),
    (diff !== undefined || files.length === 0) && 'Nothing was written.',
    diff === undefined && files.length > 0 && scenarios && `Try it: ${paint('bold', printable(test))}`,
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

export const newHook: Command = {
  name: 'new',
  operands: 'RECIPE [DIR]',
  summary: 'Add a ready-made hook, with its script and the scenarios that test it',
  options: {
    list: { help: 'List the recipes' },
    language: {
      value: RECIPE_LANGUAGES.join('|'),
      help: "The script's language; by default the first that can run here",
    },
    layer: { value: 'user|project|local', help: 'The settings that get the hook; project by default' },
    host: { value: 'NAME', help: 'The agent; by default the first that has files in DIR' },
    event: { value: 'NAME', help: 'The event of the recipe "empty"' },
    'dry-run': { help: 'Show the diff, and write nothing' },
    ...formatOption(FORMATS),
  },
  run(invocation) {
    const isJson = invocation.format(FORMATS) === 'json';
    const [host, language, layer, event] = ['host', 'language', 'layer', 'event'].map((name) => invocation.text(name));
    const [recipe, written = '.', ...extra] = invocation.operands;
    if (extra.length) throw new UsageError('Name one recipe, and at most one folder.');
    const [folder, workspace] = [invocation.existing(written, 'folder'), invocation.workspace('machine')];
    if (recipe === undefined || invocation.flag('list')) {
      const recipes = recipeHostFor(host, folder, workspace).recipes.recipes();
      if (!invocation.flag('list'))
        throw new UsageError(`Name a recipe, as in "hookline new block-commands".\n\n${listText(recipes)}`);
      stdout.write(isJson ? jsonText({ recipes }) : `${listText(recipes)}\n`);
      return 0;
    }
    const { present } = invocation;
    const { report, files, executable } = planNewHook(
      { recipe, host, language, layer, event },
      folder,
      workspace,
      present,
    );
    const diff = invocation.flag('dry-run') ? unifiedDiff(files, workspace, present) : undefined;
    if (diff === undefined) save(files, workspace, { executable });
    stdout.write(isJson ? jsonText({ ...report, diff }) : reportText(report, diff));
    return 0;
  },
};
