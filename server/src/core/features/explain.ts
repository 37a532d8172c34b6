import type { JsonObject } from '../base/json-value';
import { maskText, maskValue, secretValues } from '../base/secrets';
import { UsageError } from '../base/usage-error';
import type { Presenter } from '../model/presenter';
import type { Call, Explanation, HookRun, StackRequest } from '../model/resolution';
import type { HookRunPlan } from '../model/run-plan';
import { Workspace, type Host } from '../model/workspace';
import { hostFor, maskHook, maskPermission } from './resolve';

/** The stack's host, which must be one that explains calls. */
export function explainerFor(request: StackRequest, workspace: Workspace): Host & Required<Pick<Host, 'explain'>> {
  const host = hostFor(request, workspace);
  if (!host.explain) throw new UsageError(`Hookline cannot explain a call for ${host.title}.`);
  return host as Host & Required<Pick<Host, 'explain'>>;
}

export function explainCall(call: Call, request: StackRequest, workspace: Workspace, present: Presenter): Explanation {
  return explainerFor(request, workspace).explain(call, request, workspace, present);
}

export function planRun(call: Call, request: StackRequest, workspace: Workspace, present: Presenter): HookRunPlan {
  const host = hostFor(request, workspace);
  if (!host.planRun) throw new UsageError(`Hookline cannot run the hooks of ${host.title}.`);
  if (!request.variables) return host.planRun(call, request, workspace, present);
  const machine = { ...workspace.machine, variables: { ...workspace.machine.variables, ...request.variables } };
  return host.planRun(call, request, new Workspace({ ...workspace, machine }, workspace.unsaved), present);
}

/** A hook can print any secret that it is given, under any name or none. */
export function secretsGivenTo({ actions }: HookRunPlan): string[] {
  const given = actions.flatMap((action) =>
    action.kind === 'process' ? secretValues(action.variables) : secretValues(action.headers, 'headers'),
  );
  return [...new Set(given)];
}

function maskRun(run: HookRun, secrets: readonly string[]): HookRun {
  const mask = (text: string): string => maskText(text, secrets);
  const { stdout, stderr, tells, summary, slips } = run;
  return {
    ...maskHook(run),
    stdout: stdout && mask(stdout),
    stderr: stderr && mask(stderr),
    tells: tells && mask(tells),
    summary: mask(summary),
    slips: slips.map(mask),
  };
}

export function maskExplanation(explanation: Explanation, secrets: readonly string[] = []): Explanation {
  const { reason, rule, hooks, skipped, notes, input, runs } = explanation;
  return {
    ...explanation,
    reason: maskText(reason, secrets),
    input: input && (maskValue(input) as JsonObject),
    runs: runs?.map((run) => maskRun(run, secrets)),
    rule: rule && maskPermission(rule),
    hooks: hooks.map(maskHook),
    skipped: skipped.map(maskHook),
    notes: notes?.map((note) => maskText(note)),
  };
}
