// Copilot CLI's hooks, as the shared model takes them.
import { lookUp } from '../../../base/json-value';
import { BORROWED_FIELDS } from '../../../hooks/catalog-parts';
import type { MatcherSyntax } from '../../../hooks/contract';
import type { AnswerDialect, HookDialect, ToolCatalog } from '../../../hooks/dialect';
import { foreignEventsOf, toolTranslator, type ToolRole } from '../../../hooks/vocabulary';
import { EVENTS, hasClaudeInput, hookOutputSchema, inputMembersOf, ownNameOf } from './events';
import { AT_PERMISSION, AT_START, COMMAND_KEYS, HANDLERS, normalize } from './handlers';

/** Each with the name that Claude Code's spelling of an event gives it. */
const BUILT_IN: [name: string, description: string, asClaude?: string, role?: ToolRole][] = [
  ['bash', 'Runs a command', 'Bash', 'shell'],
  ['edit', 'Replaces text in a file', 'Edit', 'edit'],
  ['create', 'Writes a new file', 'Write', 'write'],
  ['view', 'Reads a file', 'Read', 'read'],
  ['grep', 'Searches in files', 'Grep', 'grep'],
  ['glob', 'Finds files by name', 'Glob', 'glob'],
  ['web_fetch', 'Fetches a web page', 'WebFetch', 'fetch'],
  ['web_search', 'Searches the web', 'WebSearch', 'search'],
  ['task', 'Starts a subagent', 'Agent', 'agent'],
  ['ask_user', 'Asks the user a question', 'AskUserQuestion'],
  ['update_todo', 'Updates the list of steps', 'TodoWrite', 'todos'],
  ['powershell', 'Runs a command on Windows', 'Bash'],
  ['apply_patch', 'Changes files, with some models', 'Edit'],
  ['str_replace_editor', 'Changes files, with some models', 'Edit'],
  ['rg', 'Searches in files, with some models', 'Grep'],
  ['read_bash', 'Reads the output of a command that still runs'],
  ['stop_bash', 'Ends such a command'],
  ['skill', 'Loads a skill'],
  ['sql', "Queries the session's database"],
];

function toolsNamed(nameOf: (name: string) => string): ToolCatalog {
  return {
    descriptions: Object.fromEntries(
      BUILT_IN.filter(([name], at) => BUILT_IN.findIndex(([first]) => nameOf(first) === nameOf(name)) === at).map(
        ([name, description]) => [nameOf(name), description],
      ),
    ),
    translate: toolTranslator(
      Object.fromEntries(BUILT_IN.flatMap(([name, , , role]) => (role ? [[role, nameOf(name)]] : []))),
    ),
    shell: nameOf('bash'),
    editing: [nameOf('edit'), nameOf('create')],
    inputs: {
      [nameOf('create')]: { path: 'The absolute path of the file.', file_text: 'Its text.' },
      [nameOf('edit')]: {
        path: 'The absolute path of the file.',
        old_str: 'The text to replace.',
        new_str: 'The text to put in its place.',
        command: 'With some models: the kind of change.',
        file_text: 'With some models: the text of a new file.',
      },
    },
    samples: {
      [nameOf('bash')]: { command: 'git status', description: 'Show the status' },
      [nameOf('edit')]: { path: 'README.md', old_str: 'Hi', new_str: 'Hello' },
      [nameOf('create')]: { path: 'notes.txt', file_text: 'Hello\n' },
      [nameOf('view')]: { path: 'README.md' },
    },
  };
}

const AS_CLAUDE = Object.fromEntries(BUILT_IN.flatMap(([name, , other]) => (other ? [[name, other] as const] : [])));
const CLAUDE_TOOLS = {
  ...toolsNamed((name) => lookUp(AS_CLAUDE, name) ?? name),
  aliases: { ...AS_CLAUDE, Task: 'Agent' },
};

const MATCHERS: MatcherSyntax = {
  matchAll: [],
  nameList: /^[\w|-]+$/,
  engine: 'javascript',
  anchored: true,
  refusesEmpty: true,
};
const CLAUDE_MATCHERS: MatcherSyntax = { ...MATCHERS, matchAll: ['*', '**'], aliasesOnlyInLists: true };

const ANSWERS: AnswerDialect = {
  schema: hookOutputSchema,
  blocksOn: { allBut: [0] },
  reasonNeedsJson: true,
  ignoresEventName: true,
  decisions: [],
  reasons: [['hookSpecificOutput', 'permissionDecisionReason'], ['permissionDecisionReason'], ['message'], ['reason']],
  context: ['additionalContext'],
  rewrite: ['modifiedArgs'],
};

function on(event: string): Partial<HookDialect> {
  const own = ownNameOf(event);
  const isGate = own === 'preToolUse' || own === 'permissionRequest';
  const input = own === 'permissionRequest' ? 'toolInput' : 'toolArgs';
  return {
    ...(own !== event && { tools: CLAUDE_TOOLS, matchers: CLAUDE_MATCHERS }),
    handlers: own === 'sessionStart' ? AT_START : isGate || own === 'preMcpToolCall' ? AT_PERMISSION : HANDLERS,
    callMembers: hasClaudeInput(event) ? undefined : { tool: 'toolName', input },
    // Anywhere else, exit code 2 is only a warning.
    answers: isGate ? ANSWERS : { ...ANSWERS, blocksOn: { only: [] }, needsSuccess: true },
  };
}

export const COPILOT_HOOKS: HookDialect = {
  host: 'copilot',
  title: 'Copilot CLI',
  agent: 'the model',
  version: '1.0.102',
  events: EVENTS,
  toolEvents: { before: 'preToolUse', after: 'postToolUse' },
  commonEvents: ['preToolUse', 'postToolUse', 'userPromptSubmitted', 'agentStop', 'sessionStart'],
  foreignEvents: foreignEventsOf({
    prompt: 'userPromptSubmitted',
    beforeTool: 'preToolUse',
    afterTool: 'postToolUse',
    stop: 'agentStop',
    compact: 'preCompact',
  }),
  tools: toolsNamed((name) => name),
  matchers: MATCHERS,
  handlers: AT_START,
  isFlat: true,
  defaultType: 'command',
  commandKeys: COMMAND_KEYS,
  windowsKeys: ['windows', 'powershell', 'command'],
  timeoutKeys: ['timeoutSec', 'timeout'],
  normalize,
  timeoutUnit: 'seconds',
  fieldAdvice: [
    ...BORROWED_FIELDS,
    [/^timeout(ms|secs|seconds)$/, 'Write "timeoutSec", in seconds.'],
    [/^(async|background)$/, 'It waits for every hook.'],
  ],
  drops: {
    usually: 'entry',
    'hooks-not-object': 'file',
    'hook-list-expected': 'file',
    'group-in-group': 'file',
  },
  runsInTurn: true,
  shell: { program: 'bash', hasExecForm: true, folderKey: 'cwd' },
  variables: { project: ['COPILOT_PROJECT_DIR', 'CLAUDE_PROJECT_DIR'], others: ['COPILOT_HOOK_DIR', 'COPILOT_CLI'] },
  inputOf: inputMembersOf,
  answers: ANSWERS,
  on,
};

/** In a settings file, any mistake in a known event costs the whole file. */
export const COPILOT_SETTINGS_HOOKS: HookDialect = {
  ...COPILOT_HOOKS,
  drops: { usually: 'file', 'unknown-event': 'entry', 'hooks-in-hooks': 'entry', 'event-outside-hooks': 'entry' },
};

/** A policy is as strict. What stands under Claude Code's spelling of an event is not converted there. */
export const COPILOT_POLICY_HOOKS: HookDialect = {
  ...COPILOT_SETTINGS_HOOKS,
  on: (event) => ({
    ...on(event),
    ...(ownNameOf(event) === event
      ? { hasNoGroups: true }
      : { commandKeys: COMMAND_KEYS.filter((key) => key !== 'command') }),
  }),
};
