// Programs that start the rest of their command line, and assignments before a command.
import { own } from '../../../../json-value';
import type { Word } from './words';

interface Wrapper {
  /** Options that take the next word. */
  valued?: RegExp;
  /** How many words of its own follow the options. */
  operands?: number;
  /** With one of these options it starts nothing. */
  idle?: RegExp;
  /** Allow rules see through it too. */
  isHarmless?: boolean;
}

const WRAPPERS: Readonly<Record<string, Wrapper>> = {
  timeout: { valued: /^(-[ks]|--kill-after|--signal)$/, operands: 1, isHarmless: true },
  time: { isHarmless: true },
  nice: { valued: /^(-n|--adjustment)$/, isHarmless: true },
  nohup: { isHarmless: true },
  stdbuf: { valued: /^-[ioe]$/, isHarmless: true },
  command: { idle: /^-p?[vV]/, isHarmless: true },
  builtin: { isHarmless: true },
  noglob: { isHarmless: true },
  env: { valued: /^(-[uC]|--unset|--chdir)$/ },
  exec: { valued: /^-a$/ },
  sudo: { valued: /^(-[ugpChDRTU]|--user|--group)$/ },
  doas: { valued: /^-[uC]$/ },
  xargs: { valued: /^-[InPLsdEa]$/ },
  watch: { valued: /^(-n|--interval)$/ },
  setsid: {},
  ionice: { valued: /^-[cn]$/ },
  flock: { valued: /^-[wE]$/, operands: 1 },
};

const HARMLESS_VARIABLES = new Set(
  `NODE_ENV CI GOEXPERIMENT GOOS GOARCH CGO_ENABLED GO111MODULE RUST_BACKTRACE RUST_LOG PYTHONUNBUFFERED
  PYTHONDONTWRITEBYTECODE PYTEST_DISABLE_PLUGIN_AUTOLOAD PYTEST_DEBUG ANTHROPIC_API_KEY LANGUAGE LC_TIME CHARSET TERM
  COLORTERM NO_COLOR FORCE_COLOR CLICOLOR CLICOLOR_FORCE TZ LS_COLORS LSCOLORS GREP_COLOR GREP_COLORS GCC_COLORS
  TIME_STYLE BLOCK_SIZE BLOCKSIZE COLUMNS LINES DEBIAN_FRONTEND GIT_TERMINAL_PROMPT`.split(/\s+/),
);

/** Whether allow rules look past this `NAME=value`. */
export function isHarmlessAssignment(text: string): boolean {
  const [, name = '', value = ''] = /^(\w+)=([\w./:-]+)$/.exec(text) ?? [];
  if (/^(LANG|LC_ALL|LC_CTYPE)$/.test(name)) return /^(C|POSIX|\w+\.UTF-?8)$/i.test(value);
  return HARMLESS_VARIABLES.has(name);
}

const ASSIGNMENT = /^[A-Za-z_]\w*=/;

function inside(words: readonly Word[], accepts: (name: string, wrapper: Wrapper) => boolean): Word[] | undefined {
  const name = words[0]?.value ?? '';
  const wrapper = own(WRAPPERS, name);
  if (!wrapper || !accepts(name, wrapper)) return undefined;
  let at = 1;
  for (let option; (option = words[at]?.value)?.startsWith('-'); at += wrapper.valued?.test(option) ? 2 : 1) {
    if (wrapper.idle?.test(option)) return undefined;
  }
  at += wrapper.operands ?? 0;
  while (accepts('env', {}) && ASSIGNMENT.test(words[at]?.value ?? '')) at += 1;
  return at < words.length ? words.slice(at) : undefined;
}

function peeled(words: readonly Word[], accepts: (name: string, wrapper: Wrapper) => boolean): (readonly Word[])[] {
  const forms = [words];
  for (let inner = inside(words, accepts); inner; inner = inside(inner, accepts)) forms.push(inner);
  return forms;
}

/** The command, then what is left as each wrapper comes off. */
export const unwrappings = (words: readonly Word[]): (readonly Word[])[] => peeled(words, () => true);

/** The command as allow rules see it. */
export const withoutHarmlessWrappers = (words: readonly Word[]): readonly Word[] =>
  peeled(words, (_, { isHarmless = false }) => isHarmless).at(-1) ?? words;

/** The command whose files are checked. */
export const withoutWrappersAndEnv = (words: readonly Word[]): readonly Word[] =>
  peeled(words, (name, { isHarmless = false }) => isHarmless || name === 'env').at(-1) ?? words;
