export const MAX_FILE_BYTES = 4 * 1024 * 1024;
export const MAX_NESTING = 200;
export const MAX_YAML_ALIASES = 100;
/** How long the regular expressions of one file may run, all together. */
export const REGEX_BUDGET_MS = 100;
