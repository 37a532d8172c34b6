import * as z from 'zod';
import { once } from '../../../base/memo';

export const EVENTS = {
  bash: 'Calls of the Bash tool.',
  file: 'Calls of Edit, Write and MultiEdit.',
  stop: 'When Claude is about to stop.',
  prompt: 'When you submit a prompt.',
  all: 'Every tool call, stop and prompt.',
};

export const ACTIONS = {
  warn: 'Shows the message and goes on.',
  block: 'Denies the tool call, or keeps Claude from stopping. A prompt is never blocked.',
};

export const OPERATORS = {
  regex_match: 'The field has a match for this Python regular expression, in any case.',
  contains: 'The field holds this exact text.',
  equals: 'The field is this exact text.',
  not_contains: 'The field does not hold this exact text.',
  starts_with: 'The field begins with this exact text.',
  ends_with: 'The field ends with this exact text.',
};

const FIELDS = {
  command: 'The Bash command.',
  file_path: 'The file that is edited or written.',
  content: 'The new text of a Write, an Edit or a MultiEdit.',
  new_text: 'The new text of an Edit or a MultiEdit. It is empty for a Write.',
  old_text: 'The text that an Edit replaces.',
  transcript: 'The whole transcript of the session.',
  reason: 'Empty, unless the event has a member of this name.',
  user_prompt: 'Meant for the prompt, which Claude Code sends under another name.',
};

export const FIELD_NAMES = Object.keys(FIELDS);

/** Hookify has a value for these at any event, though it may be empty. */
export const FIELDS_OF_ANY_EVENT = ['transcript', 'reason', 'user_prompt'];

/** Inputs of tools such as WebFetch and Grep, for which hookify tries every rule. */
export const OTHER_TOOLS_FIELDS = [
  'url',
  'query',
  'prompt',
  'pattern',
  'path',
  'notebook_path',
  'subagent_type',
  'skill',
];

/** For each event but `all`: its tools, and its other fields, which are the tools' inputs and hookify's aliases. */
export const SCOPES: Record<string, { tools: string[]; fields: string[] }> = {
  bash: {
    tools: ['Bash'],
    fields: ['command', 'description', 'timeout', 'run_in_background', 'dangerouslyDisableSandbox'],
  },
  file: {
    tools: ['Edit', 'Write', 'MultiEdit'],
    fields: ['file_path', 'content', 'new_text', 'old_text', 'new_string', 'old_string', 'replace_all', 'edits'],
  },
  stop: { tools: [], fields: [] },
  prompt: { tools: [], fields: [] },
};

export const USUAL_TOOLS = Object.values(SCOPES).flatMap(({ tools }) => tools);

function choice(table: Record<string, string>): z.ZodEnum {
  return z.enum(Object.keys(table)).meta({ enumDescriptions: Object.values(table) });
}

export const hookifySchema = once(() => {
  const condition = z.strictObject({
    field: z.union([choice(FIELDS), z.string()]).meta({
      description: "What to look at: one of hookify's fields, or any member of the tool's input.",
    }),
    operator: choice(OPERATORS).default('regex_match').meta({ description: 'How the field is compared.' }),
    pattern: z.string().meta({ description: 'What the field is compared with. Escapes are not decoded.' }),
  });
  return z
    .strictObject({
      name: z.string().default('unnamed').meta({ description: 'Shown above the message.' }),
      enabled: z.boolean().default(true).meta({ description: 'Only `false` switches the rule off.' }),
      event: choice(EVENTS).default('all').meta({ description: 'When the rule is tried.' }),
      action: choice(ACTIONS).default('warn').meta({ description: 'What a match does.' }),
      pattern: z
        .string()
        .optional()
        .meta({
          description:
            'A Python regular expression, matched in any case: against `command` for the event `bash`, `new_text` for ' +
            '`file`, and `content` for the others. Write it without quotes, since escapes are not decoded.',
        }),
      conditions: z.array(condition).optional().meta({
        description: 'The rule matches when all of these hold. They replace `pattern`.',
      }),
      tool_matcher: z.string().optional().meta({
        description: 'Exact tool names joined by `|`, or `*`. It is not a regular expression.',
      }),
    })
    .meta({ title: 'hookify rule', description: 'The frontmatter of `.claude/hookify.<rule>.local.md`.' });
});
