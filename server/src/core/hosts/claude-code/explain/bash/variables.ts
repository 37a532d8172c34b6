// Variables that Claude Code does not let a line change unasked, because the shell itself acts on them.
import type { Obstacle, Word } from './words';
import { inSameShell } from './wrappers';

/** They change how Bash or zsh finds or reads later commands. Their case does not matter, as zsh ties `path` to `PATH`. */
const STEERING = new Set(
  `path home env shell cdpath fpath manpath mailpath module_path bash_env bash_loadables_path globignore tmpprefix
  nullcmd readnullcmd histfile histchars zdotdir functions commands aliases galiases saliases textdomain textdomaindir
  lang language lc_all lc_ctype lc_collate lc_messages lc_numeric lc_time`.split(/\s+/),
);
const STEERING_PREFIX = /^(ld|dyld|bash_func)_/i;

/** A shell evaluates what is assigned to these as arithmetic. */
const NUMERIC = new Set(
  `RANDOM SRANDOM SECONDS EPOCHSECONDS LINENO OPTIND UID EUID GID EGID PPID BASHPID SHLVL HISTSIZE HISTCMD SAVEHIST
  MAILCHECK COLUMNS LINES TMOUT ERRNO FUNCNEST status`.split(/\s+/),
);

/** These prompt, but leave the line readable. */
const WATCHED = /^(TMPDIR|TMP|TEMP|PWD|OLDPWD|SHELLOPTS|BASHOPTS)$/;

export const isDeclaration = ([name]: readonly Word[]): boolean =>
  /^(export|declare|typeset|local|readonly|unset)$/.test(name?.value ?? '');

/** An assignment before one of the shell's special commands outlives it. */
export function keepsAssignments(words: readonly Word[]): boolean {
  const command = inSameShell(words);
  return isDeclaration(command) || /^(:|break|continue|exit|return|set|shift|times)$/.test(command[0]?.value ?? '');
}

const steersShell = (name: string): boolean =>
  name === 'IFS' || STEERING.has(name.toLowerCase()) || STEERING_PREFIX.test(name);

function isEvaluated(name: string, value: string | undefined): boolean {
  if (name === 'PS4') return value === undefined || /[$`\\]/.test(value);
  return NUMERIC.has(name) && !/^\d+$/.test(value ?? '');
}

/** Whether an assignment counts even when it is for one command only. */
export const actsAtOnce = (name: string): boolean => name === 'IFS' || NUMERIC.has(name);

/** `value` is undefined where the line does not spell it out. */
export function changeObstacle(name: string, value?: string): Obstacle | undefined {
  const what = `a change to the variable ${name}`;
  if (steersShell(name) || isEvaluated(name, value)) return { kind: 'opaque', what };
  return WATCHED.test(name) ? { kind: 'checked', what } : undefined;
}
