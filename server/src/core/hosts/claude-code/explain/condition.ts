// A handler's `if`. It is written like a permission rule, and is matched more loosely.
import { lookUp } from '../../../base/json-value';
import { basename } from '../../../base/paths';
import { textAt, type ToolCall } from '../../../hooks/run/event-call';
import { mcpName } from '../../../hooks/tool-names';
import { MAIN_MEMBER } from '../permissions/match-tool';
import { parseRule } from '../permissions/parse';
import { matchesCommand, matchesWildcard } from '../permissions/wildcard';
import type { Stack } from '../stack/stack';
import { readLine, type Part } from './bash/line';
import { withoutQuoted } from './bash/words';
import { isDeclaration } from './bash/variables';
import { inSameShell, isWrapper, unwrappings } from './bash/wrappers';
import { policyOf } from './policy';

/** Like wrappers, these may run an argument or change the shell by it, so an unknown one could start anything. */
const ACTS_ON_ARGUMENTS = new Set(
  `. : [ alias autoload bind break compgen complete continue coproc declare emulate enable eval exit export fc float
  functions getopts hash integer jobs let local logout mapfile print printf read readarray readonly return set setopt
  shift shopt source test trap typeset unset unsetopt wait zmodload
  ash bash busybox cmd csh dash fish ksh mksh powershell pwsh rbash sh tcsh zsh
  awk bun deno gawk lua node perl php python python3 ruby
  chroot find parallel script su tmux`.split(/\s+/),
);

function isPlainCall({ assignments, timed, words: [name] }: Part): boolean {
  const program = basename(name?.value ?? '');
  return (
    !assignments.length &&
    !timed &&
    name?.text === name?.value &&
    !isWrapper(program) &&
    !ACTS_ON_ARGUMENTS.has(program)
  );
}

function isPrefixedDeclaration({ assignments, timed, words }: Part): boolean {
  const command = inSameShell(words);
  return (timed !== undefined || assignments.length > 0 || command !== words) && isDeclaration(command);
}

/** Where the command cannot be read, the hook runs. */
function holdsForCommand(content: string, command: string): boolean {
  const { parts, obstacles } = readLine(command);
  if (obstacles.some(({ alwaysMeetsIf }) => alwaysMeetsIf)) return true;
  if (parts.some(isPrefixedDeclaration)) return true;
  const namesOnlyProgram = /^[^\s*]+ ?\*$/.test(content);
  const isOneBareCommand =
    !/['\\]/.test(command.replace(/"(\\.|[^"\\])*"/gs, '')) &&
    !/[|&;<>!\n]|^\s*\(/.test(withoutQuoted(command)) &&
    parts.every(isPlainCall);
  const hasQuotedVariable = parts.some(({ words }) => words.some(({ text }) => /^"[^"(`]*\$[^(]/.test(text)));
  const seesPrograms = namesOnlyProgram && isOneBareCommand && !(parts.length > 1 && hasQuotedVariable);
  if (obstacles.some(({ kind }) => kind === 'opaque' || (kind === 'argument' && !seesPrograms))) return true;
  return parts.some(({ text, timed, assignments, words, hereString }) => {
    const forms = unwrappings(words).map((form) => form.map(({ value }) => value).join(' '));
    const longer = [timed, assignments.length > 0 && text, hereString && `${text} <<< ${hereString}`].filter(
      (form) => typeof form === 'string',
    );
    return [...forms, ...longer].some((form) => matchesCommand(content, form));
  });
}

function holdsForPath(content: string, written: string, stack: Stack): boolean {
  const policy = policyOf(stack);
  const path = policy.absolute(written);
  const anchors = { start: stack.folder, home: policy.home, slash: stack.folder };
  if (policy.spellings(path).some((spelling) => policy.patternMatching([{ content, anchors }], 'allow', spelling)))
    return true;
  // Unlike in a rule, a leading star reaches outside the project.
  return content.startsWith('*') && matchesWildcard(content.split('*'), path);
}

export function conditionHolds(condition: string, { tool, input }: ToolCall, stack: Stack): boolean {
  const { tool: named, content } = parseRule(condition);
  if (named !== tool) return false;
  if (content === undefined) return true;
  if (tool === 'Glob' || tool === 'Grep') return matchesWildcard(content.split('*'), textAt(input, 'pattern') ?? '');
  const text = textAt(input, lookUp(MAIN_MEMBER, tool) ?? 'command');
  if (text === undefined || tool === 'WebFetch' || mcpName(tool)) return false;
  return 'command' in input ? holdsForCommand(content, text) : holdsForPath(content, text, stack);
}
