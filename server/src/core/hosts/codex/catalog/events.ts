import { onTool, onValue } from '../../../hooks/catalog-parts';
import type { EventContract } from '../../../hooks/contract';

/** `prompt` and `agent` handlers load, and are skipped. */
const RUNS = { handlers: ['command', 'mcp_tool'] } as const;
const ON_TOOL = { ...RUNS, matcher: onTool(), hasToolCall: true } as const;
const ON_AGENT = { ...RUNS, matcher: { member: 'agent_type', noun: "the subagent's type", kind: 'open' } } as const;
const ON_COMPACTION = { ...RUNS, matcher: onValue('trigger', 'what set the compaction off', 'manual auto') };
const BLOCKS_BY_JSON = { decisions: [{ path: ['decision'], values: { block: 'deny' } }] } as const;
const BRIEF = { timeout: 1, longestTimeout: 3 };

/** In the order of a session's life. */
export const EVENTS = {
  SessionStart: {
    description: "A session begins or is taken up again. What the hook prints is added to the model's context.",
    ...RUNS,
    matcher: onValue('source', 'how the session started', 'startup resume clear compact fork'),
    stdoutIsContext: true,
  },
  UserPromptSubmit: {
    description: 'The user has sent a prompt, and the model has not seen it yet.',
    ...RUNS,
    ...BLOCKS_BY_JSON,
    blocks: 'the prompt',
    guards: 'prompt',
    stdoutIsContext: true,
  },
  PreModelRequest: { description: 'A request is about to go to the model.', ...RUNS },
  PostModelRequest: { description: 'A request to the model has ended.', ...RUNS },
  PreToolUse: {
    description: 'A tool is about to be called.',
    ...ON_TOOL,
    ...BLOCKS_BY_JSON,
    blocks: 'the call',
    guards: 'call',
  },
  PermissionRequest: {
    description: 'The user is about to be asked to approve a call.',
    ...ON_TOOL,
    blocks: 'the request',
  },
  PostToolUse: { description: 'A call has ended, well or badly.', ...ON_TOOL, givesFeedback: true },
  SubagentStart: { description: 'A subagent starts.', ...ON_AGENT, stdoutIsContext: true },
  SubagentStop: {
    description: 'A subagent is about to finish.',
    ...ON_AGENT,
    ...BLOCKS_BY_JSON,
    blocks: 'the subagent from stopping',
    resumes: true,
    stdoutNeedsJson: true,
  },
  Stop: {
    description: 'The model is about to end its turn.',
    ...RUNS,
    ...BLOCKS_BY_JSON,
    blocks: 'the end of the turn',
    resumes: true,
    stdoutNeedsJson: true,
  },
  Interrupt: { description: 'The user has interrupted a turn.', ...RUNS, ...BRIEF },
  PreCompact: { description: 'The conversation is about to be compacted.', ...ON_COMPACTION },
  PostCompact: { description: 'The conversation has been compacted.', ...ON_COMPACTION },
  SessionEnd: {
    description: 'The session ends.',
    handlers: ['command'],
    matcher: onValue('reason', 'why the session ended', 'other'),
    ...BRIEF,
  },
} satisfies Record<string, EventContract>;
