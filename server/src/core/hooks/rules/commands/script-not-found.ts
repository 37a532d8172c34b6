import { basename, dirname, extname, join } from '../../../base/paths';
import { changeTo, nearestName, quote, sentences } from '../../../base/wording';
import { jsonAt } from '../../../model/json-at';
import type { RecipeLanguage } from '../../../model/recipes';
import type { Fix, Severity } from '../../../model/rule';
import { languageOf } from '../../../scripts/language';
import { isFailureTolerated } from '../../../shell/exit-status';
import { replacing } from '../../../shell/rewrite';
import { replaceSpan } from '../../../syntax/edits';
import { Source } from '../../../syntax/source';
import { stringAt } from '../../../syntax/tree';
import type { Command, CommandRule } from '../../command/command';
import {
  contractFor,
  failureEffectOfStep,
  forgivesMissingScript,
  missingCode,
  NOT_STARTED,
} from '../../command/failure-effect';
import { whereNamed } from '../../command/named-files';
import { folderKindOf } from '../../command/placeholders';
import { homeOfRelative } from '../../command/relative';
import {
  isPreparedByHook,
  isTemplate,
  isTestedFirst,
  mayBeMade,
  ownScriptsOf,
  preparedBy,
  type OwnScript,
} from '../../command/script-state';
import { validCommand } from '../../command/valid-command';
import { emptyScript } from '../../recipes/empty-script';
import { RUN_SCRIPT, running, SCRIPT, SCRIPT_FILE } from './examples';

function exitCode({ launch }: OwnScript, command: Command): number {
  return forgivesMissingScript(contractFor(command), command.place) ? NOT_STARTED : missingCode(launch);
}

function severityOf(script: OwnScript, command: Command): Severity {
  const { step, launch, word, base } = script;
  if (step && isFailureTolerated(step, validCommand(command))) return 'info';
  const mayBeOnPath = launch.interpreter?.searches && !word.text?.includes('/');
  // A helper's folder is not promised, and a skill's hooks may be for what the skill has Claude write.
  const mayBeElsewhere =
    base === undefined &&
    (command.place === 'helper' || command.place === 'skill' || command.dialect.shell.startsAnywhere);
  return mayBeOnPath || mayBeElsewhere || preparedBy(script, command) ? 'warning' : 'error';
}

function folderName({ base, root }: OwnScript, { projectDir, node, dialect, layout }: Command): string {
  if (root === projectDir) return dialect.shell.startsAnywhere && !layout ? "this file's folder" : 'this project';
  if (folderKindOf(base, dialect) !== 'pluginRoot') return `your ${basename(root)} folder`;
  return join(root, 'SKILL.md') === node.buffer.source.path ? "this skill's folder" : 'this plugin';
}

function nearFile({ path, node, word }: OwnScript, { workspace }: Command): { name: string; fix: Fix } | undefined {
  const written = basename(path);
  const names = workspace
    .list(dirname(path))
    .map(({ name }) => name)
    .filter((name) => /^[\w.-]+$/.test(name));
  const name = nearestName(written, names);
  const pos = node.value.lastIndexOf(written, word.end - written.length);
  if (!name || pos < word.pos || !workspace.isFile(join(dirname(path), name))) return undefined;
  return { name, fix: replacing(changeTo(name), node, { pos, end: pos + written.length, text: name }) };
}

const WRITTEN_IN = { shell: 'sh', python: 'python', javascript: 'node' } as const;

function languageFor({ path, launch: { interpreter } }: OwnScript): RecipeLanguage | undefined {
  // A file that is sourced holds part of another script.
  if (interpreter?.name.test('source')) return undefined;
  const found = languageOf({ path, text: '' })?.language;
  if (found) return WRITTEN_IN[found];
  return !extname(path) && (!interpreter || interpreter.isShell) ? 'sh' : undefined;
}

function isCommonJs(path: string, { workspace }: Command): boolean {
  if (extname(path) !== '.js') return extname(path) === '.cjs';
  const folder = workspace.findUp(dirname(path), 'package.json');
  return folder === undefined || stringAt(jsonAt(join(folder, 'package.json'), workspace), 'type')?.value !== 'module';
}

function creation(script: OwnScript, command: Command): Fix[] {
  const [{ path }, group, language] = [script, command.handler?.group, languageFor(script)];
  if (!group || !language || group.contract?.failureBlocks) return [];
  const text = (): string => emptyScript(group.dialect, group.event, language, isCommonJs(path, command));
  return [
    {
      title: `Create ${quote(basename(path))} for ${group.event}`,
      safe: false,
      onDisk: true,
      changes: () => [replaceSpan(new Source(path, '').span(0), text()), { makeExecutable: path }],
    },
  ];
}

export const scriptNotFound: CommandRule = {
  name: 'script-not-found',
  severity: 'error',
  readsNeighbours: true,
  summary: 'A command runs a script that does not exist.',
  explanation:
    'Run directly, a missing script fails and lets every call through. After `sh` or `python3` it gives exit code 2, ' +
    'which blocks every call. Scripts that the command tests for or creates, that a build makes or that git ignores are not reported.',
  examples: { bad: running(RUN_SCRIPT), good: { ...running(RUN_SCRIPT), ...SCRIPT_FILE }, executable: [SCRIPT] },
  check(command, report) {
    const scripts = ownScriptsOf(command);
    for (const script of scripts) {
      const { path, name, step } = script;
      if (command.workspace.stat(path)) continue;
      // As in `python3 a.py || python a.py`.
      if (scripts.findLast((other) => other.path === path) !== script) continue;
      if (homeOfRelative(script, command)) continue;
      if (isTestedFirst(script, command) || preparedBy(script, command) === 'program') continue;
      if (mayBeMade(script, command) || isPreparedByHook(script, command, 'file') || isTemplate(script, command))
        continue;
      const near = nearFile(script, command);
      report({
        at: whereNamed(script),
        severity: severityOf(script, command),
        message: sentences(
          `There is no ${quote(name)} in ${folderName(script, command)}.`,
          failureEffectOfStep(command, step, exitCode(script, command)),
          near ? `Did you mean ${quote(near.name)}?` : 'Add the script, or correct the path.',
        ),
        fixes: [...(near ? [near.fix] : []), ...creation(script, command)],
      });
    }
  },
};
