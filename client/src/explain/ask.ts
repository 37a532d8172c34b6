// What the user is asked before a call is explained or a hook is run.
import { commands, QuickPickItemKind, window, workspace, type QuickPickItem } from 'vscode';
import { count, isJsonObject, type Call, type JsonObject, type RunPlan } from '../../../server/src/protocol';

function parseInput(text: string): JsonObject | undefined {
  try {
    const input: unknown = JSON.parse(text);
    return isJsonObject(input) ? input : undefined;
  } catch {
    return undefined;
  }
}

export const callLabel = ({ event, tool }: Call): string => [event, tool].filter(Boolean).join(' of ');

export async function pickCall(samples: Call[]): Promise<Call | undefined> {
  type Item = QuickPickItem & { call?: Call };
  const itemOf = (call: Call): Item => ({ label: callLabel(call), call });
  const events = samples.filter(({ tool }) => !tool).map(itemOf);
  const items: Item[] = [
    ...samples.filter(({ tool }) => tool).map(itemOf),
    { label: 'Another tool…', description: 'such as an MCP tool', alwaysShow: true },
    ...(events.length ? [{ label: 'Events with no tool', kind: QuickPickItemKind.Separator }, ...events] : []),
  ];
  const picked = await window.showQuickPick(items, { placeHolder: 'Tool that the agent calls' });
  if (!picked || picked.call) return picked?.call;
  const tool = await window.showInputBox({ prompt: "The tool's name", placeHolder: 'mcp__server__tool' });
  return tool ? { tool: tool.trim() } : undefined;
}

/** The first string is selected, so that typing replaces the command or the path. */
export async function editInput<Edited extends Call>(call: Edited): Promise<Edited | undefined> {
  const value = JSON.stringify(call.input ?? {});
  const text = await window.showInputBox({
    title: `Input for ${callLabel(call)}`,
    prompt: call.tool ? "The tool's input, as JSON." : "Members of the event's input, as JSON.",
    value,
    valueSelection: /":"((?:[^"\\]|\\.)*)"/d.exec(value)?.indices?.[1],
    ignoreFocusOut: true,
    validateInput: (typed) => (parseInput(typed) ? undefined : 'This must be a JSON object.'),
  });
  return text === undefined ? undefined : { ...call, input: parseInput(text) };
}

export function requireTrust(): boolean {
  if (workspace.isTrusted) return true;
  const manage = 'Manage Workspace Trust';
  const message = 'Hookline runs hooks only in a workspace that you trust.';
  void window
    .showWarningMessage(message, manage)
    .then((choice) => choice && commands.executeCommand('workbench.trust.manage'));
  return false;
}

/** Nothing in a command may hide or reorder what the user is agreeing to. */
function visible(command: string): string {
  const escaped = command.replace(/[^\P{Cc}\n]|\p{Cf}/gu, (hidden) => `\\u{${hidden.codePointAt(0)?.toString(16)}}`);
  return escaped.replaceAll('\n', ' ↵ ').replace(/\s{8,}/g, (blanks) => ` [${blanks.length} blanks] `);
}

export async function confirmRun({ commands: planned, variables }: RunPlan, folder: string): Promise<boolean> {
  if (planned.length === 0) return true;
  const given = variables.length ? [`Settings give them these variables: ${visible(variables.join(', '))}`] : [];
  const detail = [...planned.map(visible), ...given].join('\n\n');
  const question = `Run ${count(planned.length, 'hook')} in ${folder}?`;
  return (await window.showWarningMessage(question, { modal: true, detail }, 'Run')) === 'Run';
}
