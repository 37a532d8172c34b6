// The rule that hookify builds from what its reader gets.
import { lookUp } from '../../../base/json-value';
import { perObject } from '../../../base/memo';
import type { Rule } from '../../../model/rule';
import type { Span } from '../../../syntax/source';
import { child, itemsOf, membersOf, rawText, stringAt, type Node, type StringNode } from '../../../syntax/tree';
import type { SettingsFile } from '../file';
import { hookifyView, type HookifyView } from '../readers/hookify';
import { slice } from '../readers/lines';
import { SCOPES, USUAL_TOOLS } from './catalog';

export interface Condition {
  /** The list's item, or the simple pattern itself. */
  node: Node;
  field: string;
  /** Undefined where the event chooses the field, or none is written. */
  fieldNode?: StringNode;
  operator: string;
  pattern?: StringNode;
}

export interface HookifyRule extends HookifyView {
  file: SettingsFile;
  root: Node | undefined;
  isEnabled: boolean;
  event: string;
  /** The tools that `tool_matcher` names; undefined for any. */
  tools?: string[];
  conditions: Condition[];
}

/** Python's idea of it. */
export function isTruthy(node: Node | undefined): boolean {
  return node !== undefined && ('value' in node ? Boolean(node.value) : true);
}

function conditionsOf(root: Node | undefined, event: string): Condition[] {
  const items = itemsOf(child(root, 'conditions'));
  const pattern = stringAt(root, 'pattern');
  if (items.length === 0 && pattern?.value) {
    const field = event === 'bash' ? 'command' : event === 'file' ? 'new_text' : 'content';
    return [{ node: pattern, field, operator: 'regex_match', pattern }];
  }
  const isWhole = (node: Node): boolean => node.kind === 'object' && !membersOf(node)[0]?.key.startsWith('{');
  return items.filter(isWhole).map((node) => ({
    node,
    field: stringAt(node, 'field')?.value ?? '',
    fieldNode: stringAt(node, 'field'),
    operator: stringAt(node, 'operator')?.value ?? 'regex_match',
    pattern: stringAt(node, 'pattern'),
  }));
}

export const hookifyRuleOf = perObject((file: SettingsFile): HookifyRule => {
  const { root } = file.tree;
  const [enabled, matcher] = [child(root, 'enabled'), stringAt(root, 'tool_matcher')?.value];
  const event = child(root, 'event') ? (stringAt(root, 'event')?.value ?? '') : 'all';
  return {
    ...hookifyView(file.source),
    file,
    root,
    isEnabled: !enabled || isTruthy(enabled),
    event,
    tools: matcher && matcher !== '*' ? matcher.split('|') : undefined,
    conditions: conditionsOf(root, event),
  };
});

/** A check that runs only on a hookify file whose frontmatter is whole. */
export function onHookifyRule(rule: Rule<HookifyRule>): Rule<SettingsFile> {
  return {
    ...rule,
    check(file, report) {
      if (file.plugin.reader === 'hookify' && file.isReadable) rule.check(hookifyRuleOf(file), report);
    },
  };
}

/** For other tools than those of `bash` and `file`, hookify tries every rule, whatever its event. */
export function aimsAtOtherTools({ tools }: HookifyRule): boolean {
  return tools?.some((tool) => /^[A-Z]\w*$|^mcp__[\w-]+$/.test(tool) && !USUAL_TOOLS.includes(tool)) ?? false;
}

export function scopeOf({ event }: HookifyRule): (typeof SCOPES)[string] | undefined {
  return lookUp(SCOPES, event);
}

/** What looks like a comment at the end of a value. In a pattern, `#` may well be meant. */
export function commentIn(node: Node | undefined, { written }: HookifyView): Span | undefined {
  const span = node && written.get(node);
  if (!span) return undefined;
  const text = rawText(span);
  const mark = /^(["']).*\1\s+#(?!.*\1$)/.exec(text) ?? (/^["']/.test(text) ? null : /\s#/.exec(text));
  const comment = mark && slice(span, mark.index + mark[0].length - 1);
  const isProse =
    node.key !== 'pattern' || /^["']/.test(text) || /^# +\w[\w ,.'!:/-]*$/.test(comment ? rawText(comment) : '');
  return comment && isProse ? comment : undefined;
}

/** `|` or `>`: in YAML the value would follow on the next lines. */
export function isBlockHeader(node: Node | undefined, { written }: HookifyView): boolean {
  const span = node && written.get(node);
  return (
    span !== undefined &&
    /^[|>][+-]?$/.test(rawText(span)) &&
    (node?.parent?.parent === undefined || hasLinesBelow(span))
  );
}

function hasLinesBelow({ buffer, end }: Span): boolean {
  const below = /[ \t]*\r?\n {5,}\S/y;
  below.lastIndex = end;
  return below.test(buffer.text);
}

/** Whether a line says what a rule is to match. */
export function holdsCondition(line: Span): boolean {
  return /^(- +)?(conditions|field|pattern) *:/.test(rawText(line));
}
