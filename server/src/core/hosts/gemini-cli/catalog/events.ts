// The events, with what each hands to its hooks and what it understands in an answer.
import * as z from 'zod';
import { lookUp } from '../../../base/json-value';
import { perText } from '../../../base/memo';
import { anyObject, lax, like, maybe, oneOf, onTool, onValue, text, type Members } from '../../../hooks/catalog-parts';
import type { EventContract, MatcherTarget } from '../../../hooks/contract';
import type { Schema } from '../../../syntax/schema/meta';

const exactly = (member: string, noun: string, values: string): MatcherTarget => ({
  ...onValue(member, noun, values),
  syntax: { matchAll: ['', '*'], engine: 'exact', trims: true },
});
const ON_TOOL = { matcher: onTool(), hasToolCall: true };
const BLOCKS_BY_JSON = { decisions: [{ path: ['decision'], values: { deny: 'deny', block: 'deny' } }] } as const;

/** In the order of a session's life. */
export const EVENTS = {
  SessionStart: {
    description: 'A session begins or is taken up again.',
    matcher: exactly('source', 'how the session started', 'startup resume clear'),
  },
  BeforeAgent: {
    description: 'The user has sent a prompt, and the model has not seen it yet.',
    ...BLOCKS_BY_JSON,
    blocks: 'the prompt',
    guards: 'prompt',
  },
  BeforeModel: { description: 'A request is about to go to the model.', ...BLOCKS_BY_JSON, blocks: 'the request' },
  BeforeToolSelection: { description: 'The model is about to be offered its tools. A hook can narrow them.' },
  AfterModel: { description: "A piece of the model's answer has come.", ...BLOCKS_BY_JSON, blocks: 'the answer' },
  BeforeTool: {
    description: 'A tool is about to be called.',
    ...ON_TOOL,
    // An "allow" does not spare the user the approval.
    decisions: [{ path: ['decision'], values: { deny: 'deny', block: 'deny', ask: 'ask' } }],
    blocks: 'the call',
    guards: 'call',
  },
  Notification: { description: 'The user is being asked to approve a call.' },
  AfterTool: { description: 'A call has ended.', ...ON_TOOL, givesFeedback: true },
  AfterAgent: {
    description: 'The model is about to end its turn.',
    ...BLOCKS_BY_JSON,
    blocks: 'the end of the turn',
    resumes: true,
  },
  PreCompress: {
    description: 'The conversation may be about to be compressed. With `auto`, this comes before every request.',
    matcher: exactly('trigger', 'what set the compression off', 'manual auto'),
  },
  SessionEnd: {
    description: 'The session ends.',
    matcher: exactly('reason', 'why the session ended', 'exit clear logout prompt_input_exit other'),
  },
} satisfies Record<string, EventContract>;

type Event = keyof typeof EVENTS;

const prompt = (): Members => ({ prompt: text('Fix the build.') });
const request = (): Members => ({ llm_request: like(anyObject(), { model: 'gemini-2.5-pro', messages: [] }) });
const call = (): Members => ({
  tool_name: text('run_shell_command'),
  tool_input: like(anyObject(), {}),
  mcp_context: maybe(anyObject()),
  original_request_name: maybe(z.string()),
});

const INPUTS: Record<Event, () => Members> = {
  SessionStart: () => ({ source: oneOf(EVENTS.SessionStart.matcher.values) }),
  BeforeAgent: prompt,
  BeforeModel: request,
  BeforeToolSelection: request,
  AfterModel: () => ({ ...request(), llm_response: like(anyObject(), { candidates: [] }) }),
  BeforeTool: call,
  Notification: () => ({
    notification_type: oneOf(['ToolPermission']),
    message: text('A tool needs your approval.'),
    details: like(anyObject(), {}),
  }),
  AfterTool: () => ({ ...call(), tool_response: like(anyObject(), { llmContent: '', returnDisplay: '' }) }),
  AfterAgent: () => ({ ...prompt(), prompt_response: text('Done.'), stop_hook_active: like(z.boolean(), false) }),
  PreCompress: () => ({ trigger: oneOf(EVENTS.PreCompress.matcher.values) }),
  SessionEnd: () => ({ reason: oneOf(EVENTS.SessionEnd.matcher.values) }),
};

export function inputMembersOf(event: string): Members {
  return {
    session_id: z.string(),
    transcript_path: text(''),
    cwd: z.string().meta({ description: 'The folder in which Gemini CLI was started, and in which the hook runs.' }),
    hook_event_name: z.literal(event),
    timestamp: text('2026-01-01T00:00:00.000Z'),
    ...lookUp(INPUTS, event)?.(),
  };
}

const context = (): Members => ({ additionalContext: lax(z.string(), "Text to add to the model's context.") });
const response = (): Members => ({ llm_response: lax(anyObject(), "Stands in for the model's answer.") });

const SPECIFIC: Partial<Record<Event, () => Members>> = {
  SessionStart: context,
  BeforeAgent: context,
  BeforeModel: () => ({ ...response(), llm_request: lax(anyObject(), 'Changes the request.') }),
  BeforeToolSelection: () => ({ toolConfig: lax(anyObject(), 'Which tools the model is offered.') }),
  AfterModel: response,
  BeforeTool: () => ({ tool_input: lax(anyObject(), "Members to change in the call's input.") }),
  AfterTool: () => ({ ...context(), tailToolCallRequest: lax(anyObject(), 'A call to make in its place.') }),
  AfterAgent: () => ({ clearContext: lax(z.boolean(), "Clear the model's memory of the conversation.") }),
};

export const hookOutputSchema = perText((event): Schema => {
  const specific = z.object({ hookEventName: lax(z.string(), 'Not looked at.'), ...lookUp(SPECIFIC, event)?.() });
  return z.object({
    decision: lax(z.enum(['allow', 'deny', 'block', 'ask', 'approve']), '`deny` and `block` stop the action.'),
    reason: lax(z.string(), 'Why, for the model.'),
    continue: lax(z.boolean(), 'With `false`, the turn ends.'),
    stopReason: lax(z.string(), 'What the user is told when `continue` is `false`.'),
    suppressOutput: lax(z.boolean(), "Keep the hook's output out of the logs."),
    systemMessage: lax(z.string(), 'A message for the user.'),
    hookSpecificOutput: lax(specific, 'What only one event understands.'),
  });
});
