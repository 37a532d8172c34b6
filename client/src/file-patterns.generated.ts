// Made by "npm run generate". Edit the hosts' filePatterns, not this file.
export const FILE_PATTERNS: readonly { glob: string; contains?: string }[] = [
  {"glob":"**/hookline.json"},
];
