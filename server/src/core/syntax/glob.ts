/** A glob becomes a regular expression, and with many stars or with groups that can backtrack for ever. */
export function canBacktrack(glob: string): boolean {
  return /[*+?@!]\(|\)[*+]/.test(glob) || glob.split(/\*+/).length > 5;
}
