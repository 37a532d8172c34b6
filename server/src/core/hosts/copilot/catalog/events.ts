// The events. Most have a second spelling, Claude Code's, which changes the input, the matcher and the answer.
import * as z from 'zod';
import { lookUp } from '../../../base/json-value';
import { perText } from '../../../base/memo';
import { anyObject, lax, like, maybe, oneOf, onTool, onValue, text, type Members } from '../../../hooks/catalog-parts';
import type { EventContract } from '../../../hooks/contract';
import type { Schema } from '../../../syntax/schema/meta';

const ON_TOOL = { matcher: onTool('toolName'), hasToolCall: true };
const BLOCKS_BY_JSON = { decisions: [{ path: ['decision'], values: { block: 'deny' } }] } as const;
const PERMISSION = { allow: 'allow', deny: 'deny', ask: 'ask' } as const;
const NOTIFICATIONS =
  'permission_prompt shell_completed shell_detached_completed agent_completed agent_idle elicitation_dialog';

/** In the order of a session's life. */
const OWN_EVENTS = {
  sessionStart: { description: 'A session begins or is taken up again.' },
  userPromptSubmitted: { description: 'The user has sent a prompt.', ...BLOCKS_BY_JSON, blocks: 'the prompt' },
  userPromptTransformed: { description: 'A prompt has been put into the form that the model gets.' },
  preToolUse: {
    description: 'A tool is about to be called.',
    ...ON_TOOL,
    decisions: [{ path: ['permissionDecision'], values: PERMISSION }],
    blocks: 'the call',
    guards: 'call',
  },
  preMcpToolCall: {
    description: "An MCP server's tool is about to be called.",
    matcher: { member: 'toolName', noun: "the MCP tool's name", kind: 'open' },
    unmeasured: true,
  },
  permissionRequest: {
    description: 'The permission for a call is about to be looked up.',
    ...ON_TOOL,
    decisions: [{ path: ['behavior'], values: { allow: 'allow', deny: 'deny' } }],
    blocks: 'the request',
  },
  postToolUse: { description: 'A call has succeeded.', ...ON_TOOL, givesFeedback: true },
  postToolUseFailure: { description: 'A call has failed.', hasToolCall: true },
  subagentStart: {
    description: 'A subagent starts.',
    matcher: { member: 'agentName', noun: "the subagent's name", kind: 'open' },
  },
  subagentStop: {
    description: 'A subagent is about to finish.',
    ...BLOCKS_BY_JSON,
    blocks: 'the subagent from stopping',
    resumes: true,
  },
  notification: {
    description: 'Copilot notifies the user.',
    matcher: { ...onValue('notification_type', 'the kind of notification', NOTIFICATIONS), kind: 'open' },
  },
  agentStop: {
    description: 'The model is about to end its turn.',
    ...BLOCKS_BY_JSON,
    blocks: 'the end of the turn',
    resumes: true,
  },
  errorOccurred: { description: 'Something has gone wrong.' },
  preCompact: {
    description: 'The conversation is about to be compacted.',
    matcher: onValue('trigger', 'what set the compaction off', 'manual auto'),
  },
  sessionEnd: { description: 'The session ends.' },
} satisfies Record<string, EventContract>;

type Event = keyof typeof OWN_EVENTS;

const CLAUDE_NAMES: Partial<Record<Event, string | null>> = {
  userPromptSubmitted: 'UserPromptSubmit',
  userPromptTransformed: null,
  agentStop: 'Stop',
};

function claudeSpelling([own, contract]: [string, EventContract]): [string, EventContract][] {
  const name = lookUp(CLAUDE_NAMES, own);
  if (name === null) return [];
  const description = `${contract.description} Under this spelling, hooks are written much as for Claude Code.`;
  const nested = own === 'preToolUse' && [{ path: ['hookSpecificOutput', 'permissionDecision'], values: PERMISSION }];
  const decisions = [...(contract.decisions ?? []), ...(nested || [])];
  return [[name ?? own.charAt(0).toUpperCase() + own.slice(1), { ...contract, description, decisions, sameAs: own }]];
}

export const EVENTS: Readonly<Record<string, EventContract>> = Object.fromEntries(
  Object.entries<EventContract>(OWN_EVENTS).flatMap((entry) => [entry, ...claudeSpelling(entry)]),
);

export const ownNameOf = (event: string): string => lookUp(EVENTS, event)?.sameAs ?? event;

/** A request and a notification have one input for both spellings. */
export const hasClaudeInput = (event: string): boolean =>
  ownNameOf(event) !== event && !['permissionRequest', 'notification'].includes(ownNameOf(event));

const call = (): Members => ({ toolName: text('bash'), toolArgs: like(z.unknown(), {}) });
const transcript = (): Members => ({ transcriptPath: text('events.jsonl') });
const stopping = (): Members => ({ ...transcript(), stopReason: oneOf(['end_turn']) });
const agent = (): Members => ({ agentName: text('explore'), agentDisplayName: maybe(z.string()) });

const INPUTS: Record<Event, () => Members> = {
  sessionStart: () => ({ source: oneOf(['new', 'startup', 'resume']), initialPrompt: maybe(z.string()) }),
  userPromptSubmitted: () => ({ prompt: text('Fix the build.') }),
  userPromptTransformed: () => ({ prompt: text('Fix the build.'), transformedPrompt: text('Fix the build.') }),
  preToolUse: call,
  preMcpToolCall: () => ({
    serverName: text('notes'),
    toolName: text('add'),
    arguments: like(z.unknown(), {}),
    _meta: maybe(anyObject()),
  }),
  permissionRequest: () => ({
    hookName: text('permissionRequest'),
    toolName: text('bash'),
    toolInput: like(anyObject(), {}),
    permissionSuggestions: like(z.array(z.unknown()), []),
  }),
  postToolUse: () => ({ ...call(), toolResult: like(anyObject(), { resultType: 'success', textResultForLlm: '' }) }),
  postToolUseFailure: () => ({ ...call(), error: text('Path does not exist') }),
  subagentStart: () => ({ ...transcript(), ...agent(), agentDescription: maybe(z.string()) }),
  subagentStop: () => ({
    ...stopping(),
    ...agent(),
    agentId: text('agent-1'),
    agentType: text('explore'),
    response: text('Done.'),
  }),
  notification: () => ({
    hook_event_name: text('Notification'),
    message: text('Copilot needs your permission.'),
    title: maybe(z.string()),
    notification_type: text('permission_prompt'),
  }),
  agentStop: () => ({ ...stopping(), stop_hook_active: like(z.boolean(), false) }),
  errorOccurred: () => ({
    error: like(anyObject(), { name: 'Error', message: 'The request failed.' }),
    errorContext: oneOf(['model_call', 'tool_execution', 'system', 'user_input']),
    recoverable: like(z.boolean(), true),
  }),
  preCompact: () => ({ ...transcript(), trigger: oneOf(['manual', 'auto']), customInstructions: text('') }),
  sessionEnd: () => ({ reason: oneOf(['complete', 'error', 'abort', 'timeout', 'user_exit']) }),
};

const CLAUDE_MEMBERS: Record<string, string> = { toolArgs: 'tool_input', response: 'last_assistant_message' };
const claudeMember = (name: string): string =>
  lookUp(CLAUDE_MEMBERS, name) ?? name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

export function inputMembersOf(event: string): Members {
  const own: Members = {
    sessionId: text('00000000-0000-4000-8000-000000000000'),
    timestamp: like(z.number(), 1_767_225_600_000),
    cwd: z.string(),
    ...lookUp(INPUTS, ownNameOf(event))?.(),
  };
  if (!hasClaudeInput(event)) return own;
  return {
    hook_event_name: z.literal(event),
    ...Object.fromEntries(Object.entries(own).map(([name, schema]) => [claudeMember(name), schema])),
    timestamp: text('2026-01-01T00:00:00.000Z'),
    ...(own.toolResult && { tool_result: like(anyObject(), { result_type: 'success', text_result_for_llm: '' }) }),
  };
}

const context = (): Members => ({ additionalContext: lax(z.string(), "Text to add to the model's context.") });
const blocking = (): Members => ({
  decision: lax(z.enum(['block', 'allow']), '`block` stops the action.'),
  reason: lax(z.string(), 'Why, for the model.'),
});
const deciding = (): Members => ({
  ...context(),
  permissionDecision: lax(z.enum(['allow', 'deny', 'ask']), 'Whether the call is made.'),
  permissionDecisionReason: lax(z.string(), 'Why.'),
});

const ANSWERS: Partial<Record<Event, () => Members>> = {
  sessionStart: context,
  userPromptSubmitted: () => ({ ...blocking(), ...context() }),
  userPromptTransformed: () => ({ modifiedTransformedPrompt: lax(z.string(), 'Replaces what the model gets.') }),
  preToolUse: () => ({ ...deciding(), modifiedArgs: lax(anyObject(), "Replaces the call's input.") }),
  preMcpToolCall: () => ({ metaToUse: lax(z.unknown(), "Replaces the request's `_meta`.") }),
  permissionRequest: () => ({
    behavior: lax(z.enum(['allow', 'deny']), 'Answers the request.'),
    message: lax(z.string(), 'Why, for the model.'),
    interrupt: lax(z.boolean(), 'End the turn too.'),
  }),
  postToolUse: () => ({ ...blocking(), ...context(), modifiedResult: lax(anyObject(), 'Replaces the result.') }),
  postToolUseFailure: context,
  subagentStart: context,
  subagentStop: () => ({ ...blocking(), modifiedResponse: lax(z.string(), "Replaces the subagent's answer.") }),
  notification: context,
  agentStop: blocking,
};

export const hookOutputSchema = perText((event): Schema => {
  const members = lookUp(ANSWERS, ownNameOf(event))?.();
  if (event !== 'PreToolUse') return z.object(members);
  const specific = z.object({
    hookEventName: lax(z.string(), 'Not looked at.'),
    ...deciding(),
    updatedInput: lax(anyObject(), "Replaces the call's input."),
  });
  return z.object({ ...members, hookSpecificOutput: lax(specific, "Claude Code's place for the same members.") });
});
