// The corners in which a Bash rule still decides, though a wider one matches all of its text.
import { basename } from '../../../../base/paths';
import { SHELL_PARAMETER } from '../../catalog/tool-fields';
import { UsageError } from '../../../../base/usage-error';
import { hazardOf } from '../../explain/bash/hazards';
import { isOpaque, readLine, type Line } from '../../explain/bash/line';
import { climbsOut } from '../../explain/bash/rules';
import { commandWildcards, hasWildcard, isExactly, matchesCommand } from '../../permissions/wildcard';
import type { StackRule } from '../../stack/permissions';

/** Words that the shell takes as they stand. `cd` is left out, since one that stays put is not judged at all. */
const PLAIN_COMMAND = /^(?!cd\b|time\b)[\w./*-][\w@%+,./:*-]*( ([\w@%+=,./:*~-]+|"[\w .,:/*-]*"|'[\w .,:/*-]*'))*$/;

const contentOf = ({ parsed }: StackRule): string => parsed.content ?? '';

/** The command that a rule spells out, with or without `:*` after it. */
function spelledBy(content: string): string | undefined {
  const command = content.replace(/:\*$/, '');
  return isExactly(content, command) ? command : undefined;
}

const needsExactRule = (line: Line): boolean => isOpaque(line) || line.parts.some(({ words }) => hazardOf(words));

function isReadable(command: string): boolean {
  try {
    return Boolean(readLine(command));
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/** An allow rule approves a line that it spells out, even one that no wildcard may, or whose parts would each prompt. */
function approvesAllOf(wide: string, narrow: string): boolean {
  const couldClimb = commandWildcards(narrow).some((pieces) => climbsOut(wide, pieces.join('/../')));
  if (couldClimb || !isReadable(narrow) || needsExactRule(readLine(narrow))) return false;
  const command = spelledBy(narrow);
  if (command === undefined) return true;
  const line = readLine(command);
  if (command.includes('$') || line.obstacles.length || needsExactRule(line) || line.parts.length !== 1) return false;
  const approves = (text: string): boolean => matchesCommand(wide, text) && !climbsOut(wide, text);
  return hasWildcard(wide) && !line.setsVariables && line.parts.every(({ text }) => approves(text));
}

/** Wrappers, quotes and folders make many spellings of one command, and all of them end alike. */
const lastWordOf = (command: string): string =>
  basename(
    command
      .replace(/['"\\]/g, '')
      .trim()
      .split(/\s/)
      .at(-1) ?? '',
  );

/** Takes a pair of which the wider rule matches the narrower one's text, and is at least as strict. */
export function bashCoverAmong(rules: readonly StackRule[]): (wider: StackRule, narrower: StackRule) => boolean {
  const onBash = rules.filter(({ parsed, off }) => parsed.tool === 'Bash' && parsed.content !== undefined && !off);
  const hasWildcardDeny = onBash.some((rule) => rule.behavior === 'deny' && hasWildcard(contentOf(rule)));
  const asked = onBash.flatMap((rule) => (rule.behavior === 'ask' ? (spelledBy(contentOf(rule)) ?? []) : []));
  const askedEndings = new Set(asked.map(lastWordOf));
  const asksWithExpansion = asked.some((command) => /[$`]/.test(command));

  return (wider, narrower) => {
    const [wide, narrow] = [contentOf(wider), contentOf(narrower)];
    // Such a rule has a second spelling, without the folder.
    if (narrow.includes('/**/')) return false;
    if (wider.behavior === 'allow') return approvesAllOf(wide, narrow);
    if (!PLAIN_COMMAND.test(narrow)) return false;
    if (narrower.behavior === 'allow') return true;
    if (SHELL_PARAMETER.test(narrow)) return false;
    const command = spelledBy(narrow);
    if (command === undefined || spelledBy(wide) === command) return true;
    // The order is: a deny rule that spells the command out, an ask rule that does, and only then wildcards.
    if (narrower.behavior === 'ask') return !hasWildcardDeny;
    return !asksWithExpansion && !askedEndings.has(lastWordOf(command));
  };
}
