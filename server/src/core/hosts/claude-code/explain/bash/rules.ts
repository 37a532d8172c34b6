// Which Bash rule matches a command line, or one of its parts.
import { basename } from '../../../../paths';
import { quote } from '../../../../wording';
import type { StackRule } from '../../permissions/in-stack';
import type { Behavior } from '../../permissions/parse';
import { hasWildcard, isExactly, matchesCommand } from '../../permissions/wildcard';
import { byRule, type Decision } from '../decision';
import type { Policy } from '../policy';
import type { Line, Part } from './line';
import type { Word } from './words';
import { isHarmlessAssignment, unwrappings, withoutHarmlessWrappers } from './wrappers';

/** As written, but for quotes around the program's name. */
function written([name, ...rest]: readonly Word[]): string {
  return [name?.value, ...rest.map(({ text }) => text)].join(' ');
}

/** Deny and ask rules see through every wrapper, quote and folder. */
function formsToRestrict({ text, words }: Part): string[] {
  const forms = unwrappings(words).flatMap((form) => {
    const [name = '', ...rest] = form.map(({ value }) => value);
    return [written(form), [name, ...rest].join(' '), [basename(name), ...rest].join(' ')];
  });
  return [text, ...forms];
}

export const isOpaque = ({ obstacles }: Line): boolean => obstacles.some(({ kind }) => kind !== 'unruly');

export const partName = (part: Part, { parts }: Line): string =>
  parts.length > 1 ? `the part ${quote(part.text)}` : 'the command';

export function exactRule(behavior: Behavior, source: string, { joined }: Line, policy: Policy): StackRule | undefined {
  const texts = [source.trim(), ...(joined?.match(/ (&&|\|\|) /) ? [joined] : [])];
  return policy.rule(behavior, 'Bash', (content) => texts.some((text) => isExactly(content, text)));
}

export function restriction(
  behavior: 'deny' | 'ask',
  source: string,
  line: Line,
  policy: Policy,
): Decision | undefined {
  const matching = (texts: string[]): StackRule | undefined =>
    policy.rule(behavior, 'Bash', (content) => texts.some((text) => matchesCommand(content, text)));
  for (const part of line.parts.filter(({ words }) => words.length)) {
    const rule = matching(formsToRestrict(part));
    if (rule) return byRule(rule, partName(part, line));
  }
  const whole = [...(isOpaque(line) ? [source.trim()] : []), ...(line.isPipeline && line.joined ? [line.joined] : [])];
  const rule = exactRule(behavior, source, line, policy) ?? matching(whole);
  return rule && byRule(rule, 'the whole command');
}

/** A wildcard never approves these, because they run or delete what their arguments say. */
export function needsExactRule({ words }: Part): string | undefined {
  const [name = '', ...rest] = withoutHarmlessWrappers(words).map(({ value }) => value);
  if (/^(eval|source|\.|exec|trap|watch|setsid|ionice|flock)$/.test(name)) return quote(name);
  if (name !== 'find') return undefined;
  const action = rest.find((word) => /^-(exec|execdir|ok|okdir|delete|fprint0?|fprintf|fls)$/.test(word));
  if (action) return quote(`find ${action}`);
  return words.some(({ hasGlob }) => hasGlob) ? '"find" with a pattern that has no quotes' : undefined;
}

export function allowingRule(part: Part, policy: Policy): StackRule | undefined {
  const { text, assignments, words } = part;
  const inner = withoutHarmlessWrappers(words);
  const isChanged = assignments.length > 0 || inner !== words || words[0]?.text !== words[0]?.value;
  const forms = [text, ...(isChanged && assignments.every(isHarmlessAssignment) ? [written(inner)] : [])];
  const matches = (content: string, form: string): boolean => {
    if (needsExactRule(part)) return isExactly(content, form);
    const takesMore = hasWildcard(content) && content.endsWith('*');
    return (
      matchesCommand(content, form) ||
      (takesMore && form.startsWith('xargs ') && matchesCommand(content, form.slice('xargs '.length)))
    );
  };
  return policy.rule('allow', 'Bash', (content) => forms.some((form) => matches(content, form)));
}
