import { own } from '../../../../json-value';
import type { Fix, Problem, Rule } from '../../../../rule';
import { membersAsWritten } from '../../../../syntax/edits';
import { asWritten, type Template } from '../../../../syntax/print';
import { itemsOf, stringAt, type Node, type StringNode } from '../../../../syntax/tree';
import { nearestName, quote, sameName } from '../../../../wording';
import { eventNamed } from '../../catalog/events';
import { TOOL_SPELLINGS, TOOLS } from '../../catalog/tools';
import { parseRule, splitJoinedRules } from '../../permissions/parse';
import { rewriteRule } from '../../permissions/rule-problem';
import { NAME_MEMBER } from '../../permissions/written-rules';
import { HANDLER, withHandler } from '../examples';
import { matchedBy } from '../matcher';
import { matcherFaults } from '../matcher-faults';
import type { HookContext, HookHandler } from '../model';
import { rewrite } from '../repair';

/** The tools for which `if` compares no argument, each with the member of the input that a hook can test instead. */
const UNCOMPARED: Readonly<Record<string, string>> = { ...NAME_MEMBER, WebFetch: 'url' };

const isRule = (text: string): boolean => TOOL_SPELLINGS.includes(parseRule(text).name);

function oneHandlerEach({ node }: HookHandler, rules: string[]): Fix[] {
  const list = node.parent as Node;
  const copies = rules.map((rule) => ({ ...membersAsWritten(node), if: rule }));
  return rewrite(
    'Use one handler for each rule',
    list,
    itemsOf(list).flatMap((item): Template[] => (item === node ? copies : [asWritten(item)])),
  );
}

function problemWith(
  handler: HookHandler,
  condition: StringNode,
  context: HookContext,
): Omit<Problem, 'at'> | undefined {
  const text = condition.value;
  const { name, tool, content, malformed } = parseRule(text);
  const parts = text.includes('(') ? splitJoinedRules(text) : text.split(/\s*[|,]+\s*/);
  if (parts.length > 1 && parts.every(isRule)) {
    const fixes = text.includes('&&') ? [] : oneHandlerEach(handler, parts);
    return {
      message: '"if" holds exactly one rule, so this handler never runs. Write one handler for each rule.',
      fixes,
    };
  }
  if (name.startsWith('mcp__') || context.known.tools.includes(name)) return undefined;
  if (malformed || /[^\w-]/.test(name)) {
    return {
      message: '"if" takes one permission rule, such as "Bash(git push *)". This is none, so the handler never runs.',
    };
  }
  if (!isRule(text)) {
    const meant = nearestName(name, TOOL_SPELLINGS);
    const rule = meant && meant + text.slice(name.length);
    if (!rule) return undefined;
    const message = `There is no tool ${quote(name)}, so this handler never runs. Change it to ${quote(rule)}.`;
    return {
      message,
      severity: sameName(name, TOOL_SPELLINGS) ? 'error' : 'warning',
      fixes: rewriteRule(condition, rule),
    };
  }
  const member = content === undefined ? undefined : own(UNCOMPARED, tool);
  if (member) {
    return {
      message: `In "if", ${name} with an argument matches no call, so this handler never runs. Write ${quote(name)}, and test tool_input.${member} in the hook.`,
      severity: 'warning',
      fixes: rewriteRule(condition, name),
    };
  }
  const { matcher, event } = handler.group;
  const isMatcherSound = !matcherFaults(context).some((fault) => fault.node === matcher);
  if (!own(TOOLS, tool) || !isMatcherSound || matchedBy(matcher, event, [tool], context.workspace)?.length !== 0)
    return undefined;
  return {
    message: `This rule is for ${tool}, which the group's matcher leaves out, so the handler never runs. Make the two agree.`,
  };
}

export const ifNeverMatches: Rule<HookContext> = {
  name: 'if-never-matches',
  severity: 'error',
  summary: "A handler's `if` can match no call, so the handler never runs.",
  explanation:
    '`if` is exactly one permission rule, for a tool that the matcher lets through. It has no `|`, `&&`, lists or expressions. ' +
    'An argument on `WebFetch`, `Skill` or `Agent` never matches here, though it does in a permission rule.',
  examples: {
    bad: withHandler({ ...HANDLER, if: 'Bash(git push *)|Bash(git pull *)' }),
    good: withHandler({ ...HANDLER, if: 'Bash(git push *)' }),
  },
  check(context, report) {
    for (const handler of context.block.handlers) {
      const condition = stringAt(handler.node, 'if');
      if (!condition?.value || eventNamed(handler.group.event)?.matcher?.kind !== 'tool') continue;
      const problem = problemWith(handler, condition, context);
      if (problem) report({ at: condition, effect: 'never-runs', ...problem });
    }
  },
};
