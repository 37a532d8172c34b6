import { basename } from '../../../base/paths';
import { quote, sentences } from '../../../base/wording';
import type { Fix } from '../../../model/rule';
import { isFailureTolerated } from '../../../shell/exit-status';
import { SCRIPT_NAME } from '../../../shell/launchers';
import { replacing } from '../../../shell/rewrite';
import type { Command, CommandRule } from '../../command/command';
import { failureEffectOfStep } from '../../command/failure-effect';
import { whereNamed } from '../../command/named-files';
import {
  isPreparedByHook,
  isTestedFirst,
  ownScriptsOf,
  preparedBy,
  sourceOf,
  type OwnScript,
} from '../../command/script-state';
import { validCommand } from '../../command/valid-command';
import { RUN_SCRIPT, running, SCRIPT_FILE } from './examples';

function interpreterFixes({ step, node, word }: OwnScript, text: string): Fix[] {
  const [, program = '', options] = /^#! *(?:\S*\/env +(?:-S +)?)?(\S+)(.*)/.exec(text) ?? [];
  const name = basename(program);
  if (!step || !/^[\w.]+$/.test(name) || options?.trim()) return [];
  return [replacing(`Run it with ${name}`, node, { pos: word.pos, end: word.pos, text: `${name} ` })];
}

function modeFixes({ path }: OwnScript, { workspace }: Command): Fix[] {
  if (!workspace.isFile(path) || workspace.stat(path)?.executable !== false) return [];
  const title = `Make ${quote(basename(path))} executable`;
  return [{ title, safe: false, onDisk: true, changes: () => [{ makeExecutable: path }] }];
}

function faultOf(script: OwnScript, command: Command): [what: string, mend: string] | undefined {
  const stat = command.workspace.stat(script.path);
  if (stat?.kind === 'directory') return ['is a folder', 'Name the script in it.'];
  if (stat?.executable === false) return ['is not executable', 'Run chmod +x on it, or put its interpreter in front.'];
  // A shell reads such a file itself.
  const needsFirstLine = command.form === 'exec' && stat?.executable && SCRIPT_NAME.test(script.path);
  const text = needsFirstLine ? sourceOf(script, command)?.text : undefined;
  return text?.startsWith('#!') === false
    ? ['has no #! line, so it cannot start without a shell', 'Add one.']
    : undefined;
}

/** The exit code of a shell that may not start a file. */
const NOT_EXECUTABLE = 126;

export const scriptNotExecutable: CommandRule = {
  name: 'script-not-executable',
  severity: 'error',
  readsNeighbours: true,
  summary: 'A command runs a script directly, and the script is not executable.',
  explanation:
    'The script does not start, and a guard that fails lets every call through. Run `chmod +x` on it and commit the mode, ' +
    'or name its interpreter in the command.',
  examples: {
    bad: { ...running(RUN_SCRIPT), ...SCRIPT_FILE },
    good: { ...running(`sh ${RUN_SCRIPT}`), ...SCRIPT_FILE },
  },
  check(command, report) {
    for (const script of ownScriptsOf(command)) {
      const { launch, step, name } = script;
      const fault = launch.interpreter ? undefined : faultOf(script, command);
      if (!fault || isTestedFirst(script, command) || preparedBy(script, command) === 'program') continue;
      if (isPreparedByHook(script, command, 'mode')) continue;
      const isForWindows = /\.(cmd|bat|exe|ps1)$/.test(name);
      if (isForWindows && name.endsWith('.exe')) continue;
      const mayWork =
        isForWindows || preparedBy(script, command) || (step && isFailureTolerated(step, validCommand(command)));
      report({
        at: whereNamed(script),
        severity: mayWork ? 'warning' : 'error',
        message: sentences(`${quote(name)} ${fault[0]}.`, failureEffectOfStep(command, step, NOT_EXECUTABLE), fault[1]),
        fixes: [
          ...(isForWindows ? [] : modeFixes(script, command)),
          ...interpreterFixes(script, sourceOf(script, command)?.text ?? ''),
        ],
      });
    }
  },
};
