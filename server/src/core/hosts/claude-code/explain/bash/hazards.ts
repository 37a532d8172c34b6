// Commands that run, delete or redefine what their arguments say. No rule with a wildcard approves them.
import { lookUp } from '../../../../base/json-value';
import { quote } from '../../../../base/wording';
import { changeObstacle, isDeclaration } from './variables';
import type { Obstacle, Word } from './words';
import { withoutWrappers } from './wrappers';

const ALWAYS = new Set(
  `eval source . exec trap alias let watch setsid ionice flock shopt hash bind enable complete mapfile readarray
  setopt unsetopt autoload emulate zmodload functions integer float`.split(/\s+/),
);

const WITH_ARGUMENT: Readonly<Record<string, RegExp>> = {
  find: /^-(exec|execdir|ok|okdir|delete|fprint0?|fprintf|fls)$/,
  compgen: /^-[CFW]/,
  fc: /^-[es]/,
  jobs: /^-x/,
  awk: /^-f|\bsystem\s*\(|\|\s*("|getline)/,
  jq: /^(-f|-L|--from-file|--rawfile|--slurpfile)$|\bsystem\s*\(/,
};

const PLAIN_SHELL_OPTIONS = new Set(
  `emacs errexit errtrace functrace hashall ignoreeof monitor noclobber noglob notify nounset physical pipefail verbose
  vi xtrace`.split(/\s+/),
);

/** The first option of `set` that could change what later commands mean. */
function oddShellOption(words: readonly string[]): string | undefined {
  const end = words.findIndex((word) => /^--?$/.test(word));
  return words
    .slice(0, end < 0 ? undefined : end)
    .find((word, at) =>
      /^[-+]\w*o$/.test(words[at - 1] ?? '') ? !PLAIN_SHELL_OPTIONS.has(word) : /^[-+].*[^befhmnouvxCEPT]/.test(word),
    );
}

/** For an argument of `export` and its like. */
export function declarationObstacle(words: readonly Word[]): Obstacle | undefined {
  if (!isDeclaration(words)) return undefined;
  const name = words[0]?.value ?? '';
  const opaque = words.find(({ value }) => {
    if (name === 'unset') return changeObstacle(value)?.kind === 'opaque';
    return /^-[ni]|^(IFS|PS4)=|^\w+="\$\(.*\)"$/.test(value) || (name !== 'readonly' && /^-[aA]/.test(value));
  });
  const argument = opaque ?? words.find(({ isOpen, usesPwd }) => isOpen || usesPwd);
  return argument && { kind: opaque ? 'opaque' : 'checked', what: `${quote(name)} with ${quote(argument.text)}` };
}

/** Names the hazard, as a reason would. */
export function hazardOf(words: readonly Word[]): string | undefined {
  const command = withoutWrappers(words, 'allowing');
  const [name = '', ...rest] = command.map(({ value }) => value);
  if (ALWAYS.has(name)) return quote(name);
  if (/^(timeout|time|nice|stdbuf)$/.test(name) && rest.length > 1)
    return `${quote(name)} with arguments that Claude Code cannot read`;
  const argument = name === 'set' ? oddShellOption(rest) : rest.find((word) => lookUp(WITH_ARGUMENT, name)?.test(word));
  if (argument) return `${quote(name)} with ${quote(argument)}`;
  return name === 'find' && command.some(({ hasGlob }) => hasGlob)
    ? '"find" with a pattern that has no quotes'
    : undefined;
}
