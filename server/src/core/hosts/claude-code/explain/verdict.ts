// What the permission rules, the mode and the hooks' decision make of a call.
import type { Call } from '../../../resolution';
import type { StackRule } from '../permissions/in-stack';
import { matchesParameter } from '../permissions/match-tool';
import type { Behavior } from '../permissions/parse';
import type { Stack } from '../stack';
import { allow, ask, byRule, deny, strictest, unknown, type Decision } from './decision';
import { inMode } from './mode';
import { occasionOf, type ToolCall } from './occasion';
import { policyOf, type Policy } from './policy';
import { decideByTool, isReadOnly } from './tools';

/** The deny rule that takes a tool away, so that no call of it is ever made. */
export function removingRule(tool: string, policy: Policy): StackRule | undefined {
  if (tool === 'EndConversation') return undefined;
  return policy.wholeToolRule('deny', tool) ?? (tool === 'Monitor' ? policy.wholeToolRule('deny', 'Bash') : undefined);
}

function restrictions({ tool, input }: ToolCall, policy: Policy): (Decision | undefined)[] {
  if (tool === 'EndConversation') return [];
  return (['deny', 'ask'] as const).flatMap((behavior) => {
    const whole = behavior === 'deny' ? removingRule(tool, policy) : policy.wholeToolRule(behavior, tool);
    const parameter = policy.rule(behavior, tool, (content) => matchesParameter(content, tool, input));
    return [whole && byRule(whole, `every ${tool} call`), parameter && byRule(parameter, 'this input')];
  });
}

function beforeMode(call: ToolCall, policy: Policy, hookDecision: Behavior | undefined): Decision {
  const own = decideByTool(call, policy);
  const decision = strictest([...restrictions(call, policy), own]) ?? own;
  if (decision.verdict === 'deny' || decision.firm) return decision;
  // In plan mode a hook cannot approve what changes anything.
  if (hookDecision === 'allow' && (policy.mode !== 'plan' || isReadOnly(call)))
    return allow('A hook allows it, and no deny or ask rule matches.');
  const whole = decision.verdict === 'allow' ? undefined : policy.wholeToolRule('allow', call.tool);
  return whole ? byRule(whole, `every ${call.tool} call`) : decision;
}

/** `hookDecision` is what the PreToolUse hooks together said. */
export function decide(call: Call, stack: Stack, hookDecision?: Behavior): Decision {
  const { event, toolCall } = occasionOf(call, stack);
  if (!toolCall) return unknown(`${event} has no tool call for permission rules to judge.`);
  if (hookDecision === 'deny') return deny('A hook denies it.');
  const decision = beforeMode(toolCall, policyOf(stack), hookDecision);
  if (hookDecision === 'ask' && decision.verdict !== 'deny' && !decision.firm) return ask('A hook asks for a prompt.');
  return inMode(decision, stack);
}
