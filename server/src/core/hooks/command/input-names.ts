// Variables and templates that guides invent for a hook's input, which really comes as JSON.

/** By the name without its prefix: where the value is in the input. `$1` is the rest of the name. */
const FIELDS: readonly (readonly [name: RegExp, field: string])[] = [
  [/^(tool_input_|tool_|edited_|changed_|modified_)?file(_?paths?|s|_?name)?$/, '.tool_input.file_path'],
  [/^(tool_|bash_tool_)?command$/, '.tool_input.command'],
  [/^tool(_?name)?$/, '.tool_name'],
  [/^tool_(input|args|arguments|params|parameters)(_json)?$/, '.tool_input'],
  [/^tool_(?:input|arg|param)_(\w+)$/, '.tool_input.$1'],
  [/^tool_(output|result|response)$/, '.tool_response'],
  [/^(user_)?prompt$|^user_(input|message)$/, '.prompt'],
  [/^(session_id|transcript_path|tool_use_id|cwd)$/, '.$1'],
  [/^notification(_message)?$/, '.message'],
  [/^event(_name|_type)?$/, '.hook_event_name'],
  [/^(stdin|input|event|tool)_(json|data)$|^(stdin|input|arguments)$/, '.'],
];

/** Names that people also give to variables of their own. */
const COMMON = /^(files?|file_?name|tool|command|prompt|cwd|event|input|notification)$/i;

/** The `jq` path of what a variable of this name is taken to hold. */
export function inputField(name: string): string | undefined {
  if (name === 'CLAUDE_CODE_SESSION_ID') return undefined;
  if (name === 'CLAUDE_BASH_COMMAND') return '.tool_input.command';
  const bare = name.toLowerCase().replace(/^(claude_(code_)?)?(hook_)?/, '');
  const [pattern, field = ''] = FIELDS.find(([known]) => known.test(bare)) ?? [];
  if (pattern) return bare.replace(pattern, field);
  return /^CLAUDE_TOOL_/.test(name) ? '.' : undefined;
}

/** What to say of another agent's twin of `CLAUDE_ENV_FILE`, which none of them has. */
export function inventedEnvFile(name: string, title: string): string | undefined {
  return /^(GEMINI|CODEX|COPILOT)_ENV_FILE$/.test(name)
    ? `${title} does not set ${name}, so it is empty. Set the variables before you start ${title}.`
    : undefined;
}

export const isCommonName = (name: string): boolean => COMMON.test(name);

/** `$NAME` and `${NAME}`, for text that no shell parser reads. */
export const VARIABLE = /(?<!\\)\$(?:\{([A-Za-z_]\w*)\}|([A-Za-z_]\w*))/g;

/** A variable as PowerShell or Ruby reads it. These have no reader. */
export const VARIABLE_IN_CODE = /(?<=\$env:|\bENV\[\\?["'])\w+/g;

/** `{{tool.input}}`, `{file}` and `${tool_input.file_path}`. Only an `mcp_tool` handler fills in the last. */
export const TEMPLATE =
  /\$?\{\{\s*(?:tool(?:[._](?:input|name|output|result|response)[\w.]*)?|file(?:[._]?path)?|prompt|session_id)\s*\}\}|(?<!\\)\$\{tool(?:_input|_response)?\.[\w.]+\}|(?<![${@%])\{file(?:_?[pP]ath)?\}/g;
