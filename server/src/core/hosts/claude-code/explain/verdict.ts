// What the permission rules, and the hooks' decision if there is one, make of a call.
import { own } from '../../../json-value';
import { isInside, resolve } from '../../../paths';
import type { Call, Verdict } from '../../../resolution';
import { quote } from '../../../wording';
import { slashAnchor, type StackRule } from '../permissions/in-stack';
import { matchesPath } from '../permissions/match-path';
import { MAIN_MEMBER, matchesDomain, matchesParameter, namesTool } from '../permissions/match-tool';
import type { Behavior } from '../permissions/parse';
import { commandWildcards, matchesWildcard } from '../permissions/wildcard';
import type { Stack } from '../stack';
import { commandsOf } from './bash/commands';
import { occasionOf, textAt, type ToolCall } from './occasion';

export interface Decision {
  verdict: Verdict;
  reason: string;
  rule?: StackRule;
}

function byRules({ tool, input }: ToolCall, stack: Stack): Decision {
  const main = textAt(input, own(MAIN_MEMBER, tool) ?? '') ?? '';
  const family = tool === 'Write' || tool === 'NotebookEdit' ? 'Edit' : tool;
  const matches = (rule: StackRule, text: string): boolean => {
    const { parsed, behavior } = rule;
    if (parsed.content === undefined) return namesTool(parsed, tool);
    if (behavior !== 'allow' && namesTool(parsed, tool) && matchesParameter(parsed, tool, input)) return true;
    if (parsed.tool !== family) return false;
    if (tool === 'Bash') return commandWildcards(parsed.content).some((pieces) => matchesWildcard(pieces, text));
    if (tool === 'WebFetch') return URL.canParse(text) && matchesDomain(parsed.content, new URL(text).hostname);
    const anchors = { start: stack.folder, home: stack.workspace.machine.home, slash: slashAnchor(rule.layer, stack) };
    return matchesPath(parsed.content, behavior, anchors, resolve(stack.folder, text));
  };
  const texts = tool === 'Bash' && main ? commandsOf(main) : [main];
  const find = (behavior: Behavior, text: string): StackRule | undefined =>
    stack.permissions().find((rule) => !rule.off && rule.behavior === behavior && matches(rule, text));
  for (const verdict of ['deny', 'ask', 'allow'] as const) {
    const found = texts.map((text) => find(verdict, text));
    const rule = verdict === 'allow' && !found.every(Boolean) ? undefined : found.find(Boolean);
    if (rule) return { verdict, reason: `The ${verdict} rule ${quote(rule.node.value)} matches.`, rule };
  }
  if (tool === 'Read' && isInside(stack.folder, resolve(stack.folder, main)))
    return { verdict: 'allow', reason: 'Reading in a working folder needs no permission.' };
  return { verdict: 'ask', reason: 'No rule allows it.' };
}

/** `hookDecision` is what the PreToolUse hooks together said. */
export function decide(call: Call, stack: Stack, hookDecision?: Behavior): Decision {
  const { event, toolCall } = occasionOf(call, stack);
  if (!toolCall) return { verdict: 'unknown', reason: `${event} has no tool call for permission rules to judge.` };
  const decision = byRules(toolCall, stack);
  const stands =
    decision.verdict === 'deny' || (decision.verdict === 'ask' && decision.rule && hookDecision !== 'deny');
  return !hookDecision || stands ? decision : { verdict: hookDecision, reason: `A hook says ${hookDecision}.` };
}
