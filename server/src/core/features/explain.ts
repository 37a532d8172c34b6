import { UsageError } from '../host';
import type { Presenter } from '../presenter';
import type { Call, Explanation, StackRequest } from '../resolution';
import { maskText } from '../secrets';
import type { Workspace } from '../workspace';
import { hostFor, maskHook, maskPermission } from './resolve';

export function explainCall(call: Call, request: StackRequest, workspace: Workspace, present: Presenter): Explanation {
  const host = hostFor(request, workspace);
  if (!host.explain) throw new UsageError(`Hookline cannot explain a call for ${host.title}.`);
  return host.explain(call, request, workspace, present);
}

export function maskExplanation(explanation: Explanation): Explanation {
  const { reason, rule, hooks, skipped, notes } = explanation;
  return {
    ...explanation,
    reason: maskText(reason),
    rule: rule && maskPermission(rule),
    hooks: hooks.map(maskHook),
    skipped: skipped.map(maskHook),
    notes: notes?.map((note) => maskText(note)),
  };
}
