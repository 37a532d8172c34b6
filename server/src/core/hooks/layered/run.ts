// Which hooks a call starts, and how they are run.
import { lookUp, type JsonObject } from '../../base/json-value';
import { dirname, resolve } from '../../base/paths';
import { count, quote } from '../../base/wording';
import { configIn } from '../../model/config/config';
import type { RunnableHandler } from '../../model/document';
import type { Presenter } from '../../model/presenter';
import type { Call, Explanation, HookReport } from '../../model/resolution';
import type { HookRunPlan } from '../../model/run-plan';
import type { Workspace } from '../../model/workspace';
import { child, isWithin, stringAt, type Node } from '../../syntax/tree';
import { occasionOf, resolveAlias, toolNamesOf } from '../dialect';
import { timeoutMsOf } from '../handler';
import { reportOf, type ListedHook } from '../listing';
import type { HookHandler } from '../model';
import { eventCallOf, type EventCall } from '../run/event-call';
import { planHooks, type Runnable, type Start } from '../run/plan';
import { folderVariables, processAction } from '../run/process';
import { nativePath, sampleCallFor, sampleInput, SESSION_ID } from '../run/sample-input';
import { selectFrom, selectionReport, type HookSelection } from '../run/select';
import type { LoadedFile } from './file';
import { obstaclesIn } from './resolve';
import type { Stack } from './stack';

/** A tool may be named as another agent calls it. */
function checkedCall(call: Call, { host: { dialect }, settings }: Stack): EventCall {
  const { known } = configIn(settings.folder, settings.workspace);
  const { tool = '' } = call;
  const isOwn = [...toolNamesOf(dialect.tools), ...known.tools].includes(resolveAlias(dialect.tools, tool));
  const own = isOwn ? undefined : dialect.tools.translate?.(tool);
  if (!own) return eventCallOf(call, dialect, known);
  const assumption = `${dialect.title}'s hooks know ${quote(tool)} as ${quote(own)}.`;
  return { ...eventCallOf({ ...call, tool: own }, dialect, known), assumption };
}

function denialOf({ event }: EventCall, { host, settings }: Stack): { sentence: string; list: Node } | undefined {
  return occasionOf(host.dialect, event) === host.dialect.toolEvents.before ? host.denial?.(settings) : undefined;
}

function select(eventCall: EventCall, stack: Stack): HookSelection<ListedHook> {
  const [{ hooks, settings }, list] = [stack, denialOf(eventCall, stack)?.list];
  const unreached = list ? hooks.slice(hooks.findIndex(({ handler }) => isWithin(handler.node, list))) : [];
  const whyNot = (hook: ListedHook): string | undefined =>
    unreached.includes(hook) ? 'the call is denied before its turn' : undefined;
  return selectFrom(hooks, eventCall, settings.workspace, whyNot);
}

export function explanationOf(call: Call, stack: Stack, present: Presenter): Explanation {
  const { dialect } = stack.host;
  const eventCall = checkedCall(call, stack);
  const [selection, denial] = [select(eventCall, stack), denialOf(eventCall, stack)];
  const [{ length }, hook] = [selection.running, `${eventCall.event} hook`];
  const running = `${length ? count(length, hook) : `No ${hook}`} would run.`;
  const undecided = eventCall.toolCall ? ` Hookline does not read ${dialect.title}'s own permissions.` : '';
  const notes = [...obstaclesIn(stack).filter((note) => note !== stack.noStart), eventCall.assumption ?? []].flat();
  return {
    host: dialect.host,
    verdict: denial ? 'deny' : 'unknown',
    reason: stack.noStart ?? denial?.sentence ?? running + undecided,
    ...selectionReport(selection, present),
    ...(notes.length > 0 && { notes }),
  };
}

function rootOf({ host, settings: { folder, workspace } }: Stack): string {
  return (host.runsAtRoot ? host.projectFolders?.(folder, workspace)[0] : undefined) ?? folder;
}

/** The event's input as the spelling of this handler's event has it. */
function inputFor({ group: { dialect, event } }: HookHandler, call: Call, stack: Stack): JsonObject {
  const tool = call.tool && resolveAlias(dialect.tools, call.tool);
  const input = sampleInput(dialect, event, { ...call, tool }, rootOf(stack), stack.settings.workspace.machine);
  if (!dialect.callMembers) return input;
  const own = dialect.inputOf?.(event) ?? {};
  const { tool: toolMember, input: inputMember } = dialect.callMembers;
  const isForeign = (key: string): boolean =>
    /^(session_id|hook_event_name|tool_name|tool_input)$/.test(key) && !lookUp(own, key);
  return {
    ...Object.fromEntries(Object.entries(input).filter(([key]) => !isForeign(key))),
    ...(call.tool !== undefined && { [toolMember]: call.tool, [inputMember]: input.tool_input ?? {} }),
  };
}

/** With the command that this machine would run. */
function onThisMachine(handler: HookHandler, { settings }: Stack): HookHandler {
  const { value, node, group } = handler;
  if (settings.workspace.machine.platform !== 'windows' || value.args) return handler;
  const command = (group.dialect.windowsKeys ?? ['command']).map((key) => stringAt(node, key)).find(Boolean)?.value;
  return { ...handler, value: { ...value, command, shell: 'powershell' } };
}

function startOf(written: HookHandler, input: string, stack: Stack): Start {
  const handler = onThisMachine(written, stack);
  const { type, command, url = '', headers = {} } = handler.value;
  if (type === 'mcp_tool') return { notRun: 'It needs a connected MCP server.' };
  if (type === 'http') {
    if (!/^https:/i.test(url) || Object.values(headers).some((text) => text.includes('$')))
      return { notRun: 'Its request depends on the environment that the agent is started in.' };
    const sent = { 'Content-Type': 'application/json', ...headers };
    return {
      action: { kind: 'request', url, headers: sent, shown: `POST ${url}`, input, timeoutMs: timeoutMsOf(handler) },
    };
  }
  if (type !== 'command') return { notRun: 'It needs a model.' };
  if (command === undefined) return { refused: 'It has no command for this system.' };

  const { dialect } = handler.group;
  const { machine } = stack.settings.workspace;
  const root = rootOf(stack);
  const folders = folderVariables(dialect, { project: nativePath(root, machine) });
  const own = { ...folders, [dialect.variables.sessionId ?? '']: SESSION_ID };
  const prepared = stack.host.prepareCommand?.(command, machine.variables, own) ?? command;
  const cwd = resolve(root, stringAt(handler.node, dialect.shell.folderKey ?? '')?.value ?? '.');
  const setup = { cwd, inherited: machine.variables, folders, input, machine };
  return {
    action: { ...processAction({ ...handler, value: { ...handler.value, command: prepared } }, setup), shown: command },
  };
}

function planOf(call: Call, hooks: readonly Runnable[], unrun: Explanation, stack: Stack): HookRunPlan {
  const { dialect } = stack.host;
  const { event, toolCall } = checkedCall(call, stack);
  const { machine } = stack.settings.workspace;
  const [first] = hooks;
  const isSequential = hooks.some(({ handler }) => {
    const flag = dialect.groupMembers && child(handler.group.node, 'sequential');
    return flag?.kind === 'boolean' && flag.value;
  });
  return planHooks({
    dialect,
    event,
    hooks,
    input: first
      ? inputFor(first.handler, toolCall ?? call, stack)
      : sampleInput(dialect, event, toolCall ?? call, rootOf(stack), machine),
    inputFor: ({ handler }) => inputFor(handler, toolCall ?? call, stack),
    inTurn: dialect.runsInTurn ? 'until-blocked' : isSequential ? 'all' : undefined,
    unrun,
    noStart: stack.noStart,
    start: ({ handler }, input) => startOf(handler, input, stack),
  });
}

export function planOfCall(call: Call, stack: Stack, present: Presenter): HookRunPlan {
  const unrun = explanationOf(call, stack, present);
  const hooks = select(checkedCall(call, stack), stack).running.map(({ handler }, index): Runnable => ({
    handler,
    place: 'settings',
    report: unrun.hooks[index] as HookReport,
  }));
  const plan = planOf(call, hooks, unrun, stack);
  const { verdict, reason } = unrun;
  return verdict === 'deny'
    ? { ...plan, explainResults: (results) => ({ ...plan.explainResults(results), verdict, reason }) }
    : plan;
}

/** Each handler by itself, with an input that reaches it. It runs whether or not its host would hold it back. */
export function runnableHandlers(
  file: LoadedFile,
  stackIn: (folder: string) => Stack,
  workspace: Workspace,
): RunnableHandler[] {
  const [opened = dirname(file.path)] = workspace.folders;
  const folder = file.projectDir ?? opened;
  return file.block.handlers.map((handler) => ({
    at: handler.node,
    folder,
    call: sampleCallFor(handler.group, workspace),
    plan(call, present) {
      const stack = stackIn(folder);
      const inStack = stack.hooks.find((hook) => hook.handler === handler);
      const report = reportOf({ handler, layer: inStack?.layer ?? file.name }, inStack?.off, present);
      const unrun: Explanation = {
        host: file.dialect.host,
        verdict: 'unknown',
        reason: '',
        hooks: [report],
        skipped: [],
      };
      return planOf({ ...call, event: handler.group.event }, [{ handler, place: 'settings', report }], unrun, stack);
    },
  }));
}
