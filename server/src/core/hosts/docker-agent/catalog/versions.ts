// A file's `version` chooses the parser. All but the newest are frozen; the newest still gains names.

export const FOLLOWS = 'v1.111';

export const NEWEST_VERSION = 12;
/** For names that were seen only in builds after the one followed. */
export const LATER = NEWEST_VERSION + 1;

export const HOOKS_SINCE = 3;
/** From here on, one mapping may stand for a list of one. */
export const LONE_ENTRY_SINCE = 12;

/** The keys of the file and of an agent. They are not checked, and only tell these files from other tools'. */
export const FILE_KEYS = new Set(
  'version agents providers models mcps rag commands skills toolsets metadata permissions runtime hooks'.split(' '),
);
export const AGENT_KEYS = new Set(
  `model fallback description welcome_message toolsets instruction instruction_file harness sub_agents handoffs
  force_handoff add_date add_environment_info readonly redact_secrets code_mode_tools add_description_parameter
  max_iterations max_consecutive_tool_calls max_old_tool_call_tokens max_tool_result_tokens num_history_items
  session_compaction compaction_threshold add_prompt_files commands structured_output skills use_commands use_skills
  use_toolsets hooks cache rag`.split(/\s+/),
);
