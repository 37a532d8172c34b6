// Which shell runs a command handler.
import type { Machine } from '../../base/machine';
import { join } from '../../base/paths';
import type { HookHandler } from '../model';

export type Variables = Record<string, string | undefined>;

export interface Shell {
  /** The command follows these. */
  words: string[];
  isPowerShell?: boolean;
}

const posix = (program: string): Shell => ({ words: [program, '-c'] });
const powerShell = (program: string): Shell => ({
  words: [program, '-NoProfile', '-NonInteractive', '-Command'],
  isPowerShell: true,
});

/** Each is found by its full path: Windows would look in the project first, and its own `bash` is WSL's. */
function windowsShell({ value, group }: HookHandler, variables: Variables, { files }: Machine): Shell {
  const [wanted, { gitBashVariable }] = [value.shell, group.dialect.shell];
  const variable = (name: string): string | undefined =>
    Object.entries(variables).findLast(([key]) => key.toUpperCase() === name)?.[1];
  const firstFile = (paths: string[]): string | undefined => paths.find((path) => files.stat(path)?.kind === 'file');
  const onPath = (name: string): string[] =>
    (variable('PATH') ?? '').split(';').flatMap((folder) => (/^(\w:|\\\\|\/)/.test(folder) ? join(folder, name) : []));
  const git = firstFile(onPath('git.exe'));
  const installed = join(variable('PROGRAMFILES') ?? 'C:/Program Files', 'Git/bin/bash.exe');
  const besideGit = git === undefined ? [] : ['../../bin/bash.exe', '../../../bin/bash.exe'].map((up) => join(git, up));
  const gitBash = (gitBashVariable && variable(gitBashVariable)) || firstFile([...besideGit, installed]);
  if (wanted === 'bash' || (gitBash && wanted !== 'powershell')) return posix(gitBash ?? installed);
  const builtIn = join(variable('SYSTEMROOT') ?? 'C:/Windows', 'System32/WindowsPowerShell/v1.0/powershell.exe');
  return powerShell(firstFile([...onPath('pwsh.exe'), ...onPath('powershell.exe')]) ?? builtIn);
}

export function shellFor(handler: HookHandler, inherited: Variables, machine: Machine): Shell {
  const { value, group } = handler;
  if (machine.platform === 'windows') return windowsShell(handler, inherited, machine);
  if (value.shell === 'powershell') return powerShell('pwsh');
  return posix(
    { sh: '/bin/sh', bash: 'bash', user: machine.variables.SHELL ?? '/bin/sh' }[group.dialect.shell.program],
  );
}
