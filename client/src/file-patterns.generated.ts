// Made by "npm run generate". Edit the hosts' filePatterns, not this file.
export const FILE_PATTERNS: readonly { glob: string; contains?: string }[] = [
  {"glob":"**/.aura/config/hooks/**/*.{yaml,yml}"},
  {"glob":"**/.aura/hooks/**/*.{yaml,yml}"},
  {"glob":"**/.aura/hooks.{yaml,yml}"},
  {"glob":"**/.aura/config/hooks.{yaml,yml}"},
  {"glob":"**/*.{yaml,yml}","contains":"^agents:[^]*^[ \\t]*hooks:"},
  {"glob":"**/hooks.d/*.{yaml,yml}"},
  {"glob":"**/cagent/config.yaml"},
  {"glob":"**/hookline.json"},
];
