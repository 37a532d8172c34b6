// The fields of each tool's `tool_input` and `tool_response`. A tool that is not listed may have any.
import type { ToolFields } from '../../../hooks/dialect';

const FILE = { file_path: 'The absolute path of the file.' };
const SHELL = {
  command: 'The command line.',
  description: 'What Claude says that the command does.',
  timeout: 'How long it may run, in milliseconds.',
  run_in_background: 'Claude does not wait for it.',
  dangerouslyDisableSandbox: 'It is to run outside the sandbox.',
  allowed_domains: 'The hosts that it asks to reach.',
};
/** A deny or ask rule on a shell tool that starts like `timeout:` is also tried against that member of the input. */
export const SHELL_PARAMETER = new RegExp(`^\\s*(?!command)(${Object.keys(SHELL).join('|')})\\s*:`);
const SEARCH_PATH = { path: 'Where to search, if not in the working folder.' };
const TASK = {
  subject: "The task's title.",
  description: 'What is to be done.',
  activeForm: 'What is shown while it is worked on.',
  metadata: 'Any other data.',
};

export const TOOL_INPUTS: ToolFields = {
  Bash: SHELL,
  PowerShell: SHELL,
  Edit: {
    ...FILE,
    old_string: 'The text that is replaced.',
    new_string: 'The text that takes its place.',
    replace_all: 'Every occurrence is replaced.',
  },
  MultiEdit: { ...FILE, edits: 'The replacements. Only earlier releases have this tool.' },
  Write: { ...FILE, content: 'The whole new text of the file.' },
  Read: {
    ...FILE,
    offset: 'The first line to read.',
    limit: 'How many lines to read.',
    pages: 'The pages of a PDF.',
    allow_large: 'Read it even if it is very large.',
  },
  NotebookEdit: {
    notebook_path: 'The absolute path of the notebook.',
    new_source: "The cell's new text.",
    cell_id: 'Names the cell.',
    cell_type: '`code` or `markdown`.',
    edit_mode: '`replace`, `insert` or `delete`.',
  },
  Glob: { pattern: 'The glob that names must match.', ...SEARCH_PATH },
  Grep: {
    pattern: 'The regular expression to find.',
    ...SEARCH_PATH,
    glob: 'Only files whose names match this.',
    type: 'Only files of this type, such as `py`.',
    output_mode: '`content`, `files_with_matches` or `count`.',
    context: 'How many lines to show around a match.',
    head_limit: 'The most results to give.',
    offset: 'How many results to skip.',
    multiline: 'A match may span lines.',
    ...Object.fromEntries(['-A', '-B', '-C', '-n', '-i', '-o'].map((flag) => [flag, "As ripgrep's option."])),
  },
  WebFetch: { url: 'The address to fetch.', prompt: 'What to find out from the page.', offset: 'Where to read on.' },
  WebSearch: {
    query: 'What to search for.',
    allowed_domains: 'Only results from these.',
    blocked_domains: 'No results from these.',
  },
  Agent: {
    prompt: 'What the subagent is to do.',
    description: 'A few words on that.',
    subagent_type: 'Which subagent; left out for the general one.',
    model: 'The model that it is to use.',
    effort: 'How hard it is to think.',
    run_in_background: 'Claude does not wait for it.',
    name: 'The name by which it can be sent messages.',
    team_name: 'The team that it joins.',
    mode: 'Its permission mode.',
    isolation: 'Where it works apart, such as in a `worktree`.',
  },
  Skill: { skill: "The skill's name.", args: 'Its arguments, as one text.' },
  TodoWrite: { todos: 'The whole list, each with `content` and `status`.' },
  TaskCreate: TASK,
  TaskUpdate: {
    taskId: 'Names the task.',
    status: 'Its new status, such as `completed`.',
    owner: 'Who works on it.',
    addBlocks: 'The tasks that wait for it.',
    addBlockedBy: 'The tasks that it waits for.',
    ...TASK,
  },
};

const rare = (names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, 'Only in some results.']));

const CHANGE = {
  filePath: 'The absolute path of the file.',
  originalFile: 'Its text before the change.',
  structuredPatch: 'The change, as hunks.',
  userModified: 'The user altered the change before accepting it.',
  ...rare('gitDiff staged'),
};

export const TOOL_RESPONSES: ToolFields = {
  Bash: {
    stdout: "The command's output. There is no exit code: a command that fails goes to `PostToolUseFailure`.",
    stderr: 'What it printed on stderr, where that is kept apart.',
    interrupted: 'It was cut short.',
    isImage: 'The output is an image.',
    noOutputExpected: 'Such a command prints nothing when it succeeds.',
    backgroundTaskId: 'Names the task, for a command in the background.',
    ...rare(
      'rawOutputPath backgroundedByUser timedOutAfterMs backgroundCwdHint backgroundEndsWithFinalResponse ' +
        'backgroundWakesOwner dangerouslyDisableSandbox returnCodeInterpretation structuredContent ' +
        'persistedOutputPath persistedOutputSize staleReadFileStateHint ghRateLimitHint gitOperation',
    ),
  },
  Edit: {
    ...CHANGE,
    oldString: 'The text that was replaced.',
    newString: 'The text that took its place.',
    replaceAll: 'Every occurrence was replaced.',
  },
  MultiEdit: { filePath: CHANGE.filePath },
  Write: { ...CHANGE, type: '`create` or `update`.', content: 'The new text of the file.' },
};
