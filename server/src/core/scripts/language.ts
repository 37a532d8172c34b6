// Which language a script is in.
import { basename, extname } from '../base/paths';
import type { Language } from './facts';

export interface ScriptLanguage {
  language: Language;
  /** `sh` may be dash, which has none of Bash's additions. Left out when only the extension `.sh` tells. */
  shell?: 'sh' | 'bash' | 'zsh';
}

const LANGUAGES: readonly { program?: RegExp; extension?: RegExp; is: ScriptLanguage }[] = [
  { program: /^(sh|dash|ash)$/, is: { language: 'shell', shell: 'sh' } },
  { program: /^bash$/, extension: /^\.bash$/, is: { language: 'shell', shell: 'bash' } },
  { program: /^zsh$/, extension: /^\.zsh$/, is: { language: 'shell', shell: 'zsh' } },
  { extension: /^\.sh$/, is: { language: 'shell' } },
  { program: /^(python[\d.]*|pypy3?|py|uv)$/, extension: /^\.py$/, is: { language: 'python' } },
  { program: /^(node|nodejs|bun|deno|tsx|ts-node|zx)$/, extension: /^\.[cm]?[jt]s$/, is: { language: 'javascript' } },
];

/** By an interpreter's name or path. */
export function languageOfProgram(program: string): ScriptLanguage | undefined {
  const name = basename(program).replace(/\.exe$/i, '');
  return LANGUAGES.find((known) => known.program?.test(name))?.is;
}

/** The program that a `#!` line starts, behind `env` or a package runner if there is one. */
function shebangProgram(text: string): string | undefined {
  const words = /^#!(.{0,500})/.exec(text)?.[1]?.trim().split(/\s+/);
  return words?.find((word) => !/(^|\/)(env|npx|bunx|busybox)$|^-|=/.test(word));
}

/** By its `#!` line, or else its extension. Undefined for a language that has no reader. */
export function languageOf({ path, text }: { path: string; text: string }): ScriptLanguage | undefined {
  const program = shebangProgram(text);
  if (program) return languageOfProgram(program);
  return LANGUAGES.find((known) => known.extension?.test(extname(path).toLowerCase()))?.is;
}
