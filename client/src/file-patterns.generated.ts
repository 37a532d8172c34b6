// Made by "npm run generate". Edit the hosts' filePatterns, not this file.
export const FILE_PATTERNS: readonly { glob: string; contains?: string }[] = [
  {"glob":"**/.claude/{settings.json,settings.local.json,hooks.json}"},
  {"glob":"**/.claude/settings.jsonc"},
  {"glob":"**/managed-settings.json"},
  {"glob":"**/managed-settings.d/*.json"},
  {"glob":"**/.claude-plugin/plugin.json"},
  {"glob":"**/.claude-plugin/hooks.json"},
  {"glob":"**/hooks/hooks.json","contains":"CLAUDE_|\"[A-Z][A-Za-z]+\"\\s*:\\s*\\["},
  {"glob":"**/.claude/{skills,agents,commands}/**/*.md","contains":"^hooks:"},
  {"glob":"**/.aura/config/hooks/**/*.{yaml,yml}"},
  {"glob":"**/.aura/hooks/**/*.{yaml,yml}"},
  {"glob":"**/.aura/hooks.{yaml,yml}"},
  {"glob":"**/.aura/config/hooks.{yaml,yml}"},
  {"glob":"**/*.{yaml,yml}","contains":"^agents:[^]*^[ \\t]*hooks:"},
  {"glob":"**/hooks.d/*.{yaml,yml}"},
  {"glob":"**/cagent/config.yaml"},
  {"glob":"**/hookline.json"},
];
