// The habits that people bring to a Go matcher from globs and from other agents, and their fixes.
import { changeText } from '../fixes';
import { own } from '../json-value';
import { perObject, perText } from '../memo';
import type { Fix, Problem } from '../rule';
import { replaceInString } from '../syntax/edits';
import { branchesOf } from '../syntax/go-regex';
import { inString } from '../syntax/offsets';
import type { Node } from '../syntax/tree';
import { nearestName, quote, sameName } from '../wording';
import type { Workspace } from '../workspace';
import { matchTools, type Dialect } from './matcher';

/** The finding for a matcher that Go cannot compile. `consequence` is a sentence. */
export function matcherFault(
  matcher: Node | undefined,
  dialect: Dialect,
  consequence: string,
  workspace: Workspace,
): Problem | undefined {
  const fault = matchTools(matcher, dialect, [], workspace)?.fault;
  if (fault === undefined || matcher?.kind !== 'string') return undefined;
  const { value } = matcher;
  const lacking = /\(\?<?[=!]|\\[1-9]/.exec(value);
  if (lacking) {
    const feature = lacking[0].startsWith('(') ? 'look-around' : 'back-references';
    return {
      at: inString(matcher, lacking.index, lacking.index + lacking[0].length),
      message: `Go's regular expressions have no ${feature}. ${consequence} List the tools instead, with "|" between them.`,
    };
  }
  const asRegex = /^[\w|*]+$/.test(value) ? value.replace(/\*+/g, '.*') : undefined;
  const advice = asRegex === undefined ? '' : ` It is not a glob: write ${quote(asRegex)}.`;
  return {
    at: inString(matcher),
    message: `This is not a valid Go regular expression: ${fault}. ${consequence}${advice}`,
    fixes: asRegex === undefined ? [] : [changeText(matcher, 0, value.length, asRegex)],
  };
}

interface Slip {
  /** Why the alternative matches nothing, and what to write. */
  message: string;
  meant: string;
  /** It could as well be the name of a tool that we do not know. */
  doubtful?: boolean;
}

function slipInName(name: string, { title, anchored, tools, borrowed }: Dialect): Slip | undefined {
  const names = Object.keys(tools);
  if (names.some((tool) => (anchored ? tool === name : tool.includes(name)))) return undefined;
  const same = sameName(name, names);
  const meant = same ?? own(borrowed, name) ?? nearestName(name, names);
  if (meant === undefined) return undefined;
  const doubtful = !same && !own(borrowed, name);
  const advice = doubtful ? `Did you mean ${quote(meant)}?` : `It calls that tool ${quote(meant)}.`;
  return { meant, doubtful, message: `${title} has no tool ${quote(name)}, so this does not match. ${advice}` };
}

function slipIn(text: string, dialect: Dialect): Slip | undefined {
  if (/^\w+$/.test(text)) return slipInName(text, dialect);
  const corrected = (name: string): string => slipInName(name, dialect)?.meant ?? name;
  const isTool = (name: string): boolean => own(dialect.tools, corrected(name)) !== undefined;
  const listed = /^[\w\s,]+$/.test(text) ? text.split(/[\s,]+/).filter(Boolean) : [];
  if (listed.length) {
    const meant = listed.map(corrected).join('|');
    const message = `${dialect.title} takes spaces and commas as part of the name, so this matches no tool. Write ${quote(meant)}.`;
    return { meant, message };
  }
  // `Bash(git:*)` and `Read(./src/*)`, but not `read(_file)?` or `read(.*)`.
  const [, called, inside = ''] = /^(\w+)\\?\(([^?].*)\)$/.exec(text) ?? [];
  if (called && isTool(called) && /[ :/]/.test(inside) && !inside.includes('|')) {
    const meant = corrected(called);
    const message = `A matcher sees the tool's name and never its arguments, so this does not match. Write ${quote(meant)}, and look at the arguments in the hook.`;
    return { meant, message };
  }
  const [, prefix] = /^(\w+)\*$/.exec(text) ?? [];
  if (!dialect.anchored || !prefix || own(dialect.tools, prefix)) return undefined;
  const meant = `${prefix}.*`;
  const message = `"*" only repeats the character before it, so this matches no longer name. Write ${quote(meant)}.`;
  return { meant, message };
}

const slipsOf = perObject((dialect: Dialect) =>
  perText((pattern) => branchesOf(pattern).map((branch) => ({ ...branch, slip: slipIn(branch.text, dialect) }))),
);

/** A finding for each alternative of a valid matcher that misses the tool that it was meant for. */
export function matcherSlips(
  matcher: Node | undefined,
  dialect: Dialect,
  known: readonly string[],
  workspace: Workspace,
): (Problem & Pick<Slip, 'doubtful'>)[] {
  if (matcher?.kind !== 'string' || !matchTools(matcher, dialect, [], workspace)?.matched) return [];
  const branches = slipsOf(dialect)(matcher.value);
  return branches.flatMap(({ text, start, end, slip }) => {
    if (!slip || known.includes(text)) return [];
    const isRepeat = matcher.value.charAt(start - 1) === '|' && branches.some((other) => other.text === slip.meant);
    const remove: Fix = {
      title: `Remove ${quote(text)}`,
      safe: false,
      changes: () => [replaceInString(matcher, start - 1, end, '')],
    };
    return {
      at: inString(matcher, start, end),
      message: slip.message,
      doubtful: slip.doubtful,
      effect: branches.length === 1 && !slip.doubtful ? 'never-runs' : undefined,
      fixes: [isRepeat ? remove : changeText(matcher, start, end, slip.meant)],
    };
  });
}
