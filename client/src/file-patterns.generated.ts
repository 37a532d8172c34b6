// Made by "npm run generate". Edit the hosts' filePatterns, not this file.
export const FILE_PATTERNS: readonly { glob: string; contains?: string }[] = [
  {"glob":"**/.aura/config/hooks/**/*.{yaml,yml}"},
  {"glob":"**/.aura/hooks/**/*.{yaml,yml}"},
  {"glob":"**/.aura/hooks.{yaml,yml}"},
  {"glob":"**/.aura/config/hooks.{yaml,yml}"},
  {"glob":"**/hookline.json"},
];
