// Which Bash rule matches a command line, or one of its parts.
import { basename } from '../../../../base/paths';
import { quote } from '../../../../base/wording';
import type { Behavior } from '../../permissions/parse';
import { hasWildcard, isExactly, matchesCommand } from '../../permissions/wildcard';
import type { StackRule } from '../../stack/permissions';
import { byRule, strictest, type Decision } from '../decision';
import type { Policy } from '../policy';
import { SUBSHELL } from './constructs';
import { isOpaque, quotePart, type Line, type Part } from './line';
import { staysPut } from './paths';
import { withoutRedirections } from './redirections';
import type { Word } from './words';
import { isHarmlessAssignment, unwrappings, withoutWrappers } from './wrappers';

/** As written, but for quotes around the program's name. */
function written([name, ...rest]: readonly Word[]): string {
  return [name?.value, ...rest.map(({ text }) => text)].join(' ');
}

const usesHome = ({ words }: Part): boolean => words.some((word) => word.usesHome);

/** Rules meet `$HOME` as the folder that it stands for. */
function expanded(part: Part, { home }: Policy): Part {
  if (!usesHome(part)) return part;
  const words = part.words.map((word) => {
    const value = word.value.replace('~', () => home);
    return word.usesHome ? { text: value, value } : word;
  });
  return { ...part, words, text: [...part.assignments, written(words)].join(' ') };
}

/** Without the words that could expand to nothing. Claude Code reads no further than a substitution. */
function literalWords({ words }: Part): Word[] {
  const end = words.findIndex(({ text }) => /^([$<>]\((?!\()|`)/.test(text));
  return words.slice(0, end < 0 ? undefined : end).filter(({ isExpanded }) => !isExpanded);
}

/** Deny and ask rules see through every wrapper, quote and folder. */
export function formsToRestrict(part: Part, policy: Policy, withLiteral = true): string[] {
  const { text, timed, words } = expanded(part, policy);
  const literal = literalWords(part);
  const commands = withLiteral && literal.length < words.length ? [words, literal] : [words];
  const forms = commands
    .flatMap((command) => unwrappings(command))
    .flatMap((form) => {
      const [name = '', ...rest] = form.map(({ value }) => value);
      return [written(form), [name, ...rest].join(' '), [basename(name), ...rest].join(' ')];
    });
  return [text, ...(timed ? [timed] : []), ...forms];
}

const isItsStage = (content: string, { stage }: Part): boolean => stage !== undefined && isExactly(content, stage);

export const partName = (part: Part, { parts }: Line): string =>
  parts.length > 1 ? `the part ${quotePart(part)}` : 'the command';

export const judgedParts = ({ parts }: Line, policy: Policy): Part[] =>
  parts.filter((part) => part.words.length && !staysPut(part, policy));

export function exactRule(
  behavior: Behavior,
  source: string,
  { joined, parts }: Line,
  policy: Policy,
): StackRule | undefined {
  const isRespelled = joined !== undefined && (/ (&&|\|\|) /.test(joined) || parts.some(usesHome));
  const texts = [source.trim(), ...(isRespelled ? [joined] : [])];
  return policy.rule(behavior, 'Bash', (content) => texts.some((text) => isExactly(content, text)));
}

/** In such a line an ask rule for a part comes before the looser ways for a deny rule to match. */
const settlesByParts = (line: Line): boolean => !isOpaque(line) && !line.obstacles.includes(SUBSHELL);

export function restrictPart(part: Part, line: Line, policy: Policy): Decision | undefined {
  // Where `$HOME` is all that expands, only a rule that spells out a lone command looks past it.
  const isKnown = usesHome(part) && !isOpaque(line);
  const forms = formsToRestrict(part, policy, !isKnown);
  const spelledOut = isKnown && line.parts.length === 1 ? formsToRestrict(part, policy, true) : [];
  const find = (behavior: Behavior, matches: typeof isExactly): StackRule | undefined =>
    policy.rule(
      behavior,
      'Bash',
      (content) =>
        (behavior === 'deny' && isItsStage(content, part)) ||
        forms.some((form) => matches(content, form)) ||
        spelledOut.some((form) => isExactly(content, form)),
    );
  const exact = settlesByParts(line) ? (find('deny', isExactly) ?? find('ask', isExactly)) : undefined;
  const denying = find('deny', matchesCommand);
  const rule = exact ?? denying ?? find('ask', matchesCommand);
  const decision = rule && byRule(rule, partName(part, line));
  if (decision?.verdict !== 'ask' || !denying) return decision;
  const beaten = `It spells the command out, so it comes before the deny rule ${quote(denying.node.value)}.`;
  return { ...decision, reason: `${decision.reason} ${beaten}` };
}

/** What wildcards meet when they are tried on a whole line. */
function wholeText(source: string, line: Line): string {
  if (!isOpaque(line))
    return line.joined ?? (line.hasPipe ? source.trim() : line.parts.map(({ text }) => text).join(' ; '));
  return withoutRedirections(source);
}

/** What the deny and ask rules say. With `triesWhole`, their wildcards reach across the line's commands. */
export function restriction(source: string, line: Line, policy: Policy, triesWhole: boolean): Decision | undefined {
  const byParts = judgedParts(line, policy).map((part) => restrictPart(part, line, policy));
  const isSettled = settlesByParts(line) && byParts.some((decision) => decision?.verdict === 'ask');
  const wholes =
    triesWhole && !isSettled ? [wholeText(source, line), ...(line.hasPipe && line.joined ? [line.joined] : [])] : [];
  // A rule that already matches a part has had its say.
  const matchesOnlyWhole = (content: string): boolean =>
    wholes.some((text) => matchesCommand(content, text)) &&
    !line.parts.some((part) => matchesCommand(content, expanded(part, policy).text));
  const byWhole = (['deny', 'ask'] as const).map((behavior) => {
    // A lone command meets ask rules without its redirections.
    const isAskedAsPart = behavior === 'ask' && line.parts.length === 1 && !isOpaque(line);
    const exact = isAskedAsPart ? undefined : exactRule(behavior, source, line, policy);
    const rule = exact ?? policy.rule(behavior, 'Bash', matchesOnlyWhole);
    return rule && byRule(rule, 'the whole command');
  });
  return strictest([...byParts, ...byWhole]);
}

/** A rule that would allow the part, and others with the same program and subcommand. */
export function ruleToAllow({ words }: Part): string {
  const [program, next] = withoutWrappers(words, 'allowing');
  const subcommand = /^[a-z][a-z-]{0,19}$/.test(next?.text ?? '') ? ` ${next?.text}` : '';
  return `Bash(${program?.value}${subcommand} *)`;
}

/** A star that goes on from a folder, or within the program's name, does not cover a way out through `..`. */
export function climbsOut(content: string, command: string): boolean {
  const fixed = /^([^*]*\/|[^*\s]*[^*\s:])\*$/.exec(content)?.[1];
  if (fixed === undefined || /:\/\/\S*$/.test(fixed)) return false;
  return /^\S*\/\.\.(\/|\s|$)/.test(command.slice(fixed.length - 1).replace(/['"]/g, ''));
}

/** The part's text from the name of its innermost command on, with that name out of its quotes. Spaces stay as they are. */
function innerText({ text, assignments, words }: Part, inner: readonly Word[]): string {
  const upToName = [...assignments, ...words.slice(0, words.length - inner.length + 1).map((word) => word.text)];
  const end = upToName.reduce((from, piece) => Math.max(from, text.indexOf(piece, from) + piece.length), 0);
  return (inner[0]?.value ?? '') + text.slice(end);
}

export function allowingRule(part: Part, policy: Policy): StackRule | undefined {
  const spelledOut = expanded(part, policy);
  const { text, assignments, words } = spelledOut;
  const inner = withoutWrappers(words, 'allowing');
  const isChanged = assignments.length > 0 || inner !== words || words[0]?.text !== words[0]?.value;
  const forms = [
    text,
    ...(part.timed ? [part.timed] : []),
    ...(isChanged && assignments.every(isHarmlessAssignment) ? [innerText(spelledOut, inner)] : []),
  ];
  const matches = (content: string, form: string): boolean => {
    if ((part.hereString !== undefined && !hasWildcard(content)) || climbsOut(content, form)) return false;
    const takesMore = hasWildcard(content) && content.endsWith('*');
    return (
      matchesCommand(content, form) ||
      (takesMore && form.startsWith('xargs ') && matchesCommand(content, form.slice('xargs '.length)))
    );
  };
  return policy.rule(
    'allow',
    'Bash',
    (content) => isItsStage(content, part) || forms.some((form) => matches(content, form)),
  );
}
