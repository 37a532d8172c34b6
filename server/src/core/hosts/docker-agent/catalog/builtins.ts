export interface Builtin {
  description: string;
  /** The only events in which it does anything, where that is so. */
  events?: readonly string[];
  /** What its first argument must be for it to do anything. */
  needs?: { what: string; form: RegExp };
  /** Known, and not offered. */
  unlisted?: true;
}

export const BUILTINS: Readonly<Record<string, Builtin>> = {
  add_date: { description: "Adds today's date to the context. Meant for `turn_start`." },
  add_prompt_files: {
    description: 'Adds the files named in `args` to the context. Meant for `turn_start`.',
    needs: { what: 'the name of a file', form: /./ },
  },
  add_git_status: { description: 'Adds the short git status to the context. Meant for `turn_start`.' },
  add_git_diff: {
    description: 'Adds a summary of the git diff, or with `args: [full]` all of it. Meant for `turn_start`.',
  },
  add_environment_info: {
    description: 'Adds the folder, the system and whether git is in use. Meant for `session_start`.',
  },
  add_directory_listing: { description: 'Adds the names in the working folder. Meant for `session_start`.' },
  add_user_info: { description: 'Adds the names of the user and the machine. Meant for `session_start`.' },
  add_recent_commits: {
    description: 'Adds the last 10 commits, or as many as `args` says. Meant for `session_start`.',
  },
  max_iterations: {
    description: 'Ends the run after as many requests to the model as `args` says. For `before_llm_call`.',
    events: ['before_llm_call'],
    needs: { what: 'a count above 0', form: /^\+?0*[1-9]\d*$/ },
  },
  unload: {
    description: "Frees the previous agent's local model. For `on_agent_switch`.",
    events: ['on_agent_switch'],
  },
  redact_secrets: {
    description: "Removes secrets from a tool's arguments, from its result, or from the messages to the model.",
    events: ['pre_tool_use', 'before_llm_call', 'tool_response_transform', 'tool_input_transform'],
  },
  limit_large_tool_results: {
    description: 'Moves a very long tool result into a file. docker-agent adds this one itself.',
  },
  safer_shell: {
    description: 'Asks the user before a destructive shell command. For `pre_tool_use`, with `preempt_yolo`.',
  },
  snapshot: {
    description: 'Records the working tree, for `/undo`. For the start and end of sessions, turns and tool calls.',
  },
  http_post: {
    description: 'Posts the second of `args` to the URL that is the first.',
    needs: { what: 'an http or https URL', form: /^https?:\/\/|\$/i },
  },
  cache_response: {
    description: 'Stores an answer for the response cache. docker-agent adds this one itself.',
    unlisted: true,
  },
  add_context: {
    description: 'Adds text to the context. Only in builds newer than the one that Hookline follows.',
    unlisted: true,
  },
};
