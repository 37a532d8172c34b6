// Claude Code's own reasons not to start a hook whose matcher matches.
import { quote } from '../../../base/wording';
import type { EventCall } from '../../../hooks/run/event-call';
import { selectFrom, type HookSelection } from '../../../hooks/run/select';
import type { Call } from '../../../model/resolution';
import { hooksOf, type StackHook } from '../stack/hooks';
import type { Stack } from '../stack/stack';
import { conditionHolds } from './condition';
import { claudeCallOf } from './event-call';
import { changeRefusedAtOnce, ruleBeforeHooks } from './files';
import { policyOf } from './policy';
import { pathOfCall } from './tools';
import { removingRule } from './verdict';

function whyNoCall({ toolCall }: EventCall, stack: Stack): string | undefined {
  if (!toolCall) return undefined;
  const policy = policyOf(stack);
  const removing = removingRule(toolCall.tool, policy);
  if (removing) return `the deny rule ${quote(removing.node.value)} takes the tool away`;
  const path = pathOfCall(toolCall, policy);
  if (path === undefined) return undefined;
  if (changeRefusedAtOnce(toolCall.tool, path, policy)) return 'the path is refused before any hook';
  const rule = ruleBeforeHooks(toolCall.tool, path, policy);
  return rule && `the deny rule ${quote(rule.node.value)} stops the call before any hook`;
}

function whyUnmet({ handler }: StackHook, { toolCall }: EventCall, stack: Stack): string | undefined {
  const condition = handler.value.if;
  if (!condition || !toolCall || conditionHolds(condition, toolCall, stack)) return undefined;
  return `its "if", ${quote(condition)}, does not match this call`;
}

export function selectHooks(call: Call, stack: Stack): HookSelection<StackHook> {
  const eventCall = claudeCallOf(call, stack);
  const noCall = whyNoCall(eventCall, stack);
  return selectFrom(hooksOf(stack), eventCall, stack.workspace, (hook) => whyUnmet(hook, eventCall, stack) ?? noCall);
}
