// The forms of git that only read.
import { own } from '../../../../json-value';
import { readOptions, type Certainty, type Options } from './options';

interface Subcommand extends Options {
  /** Whether these operands leave it read-only. Any do, if this is left out. */
  accepts?: (operands: string[], words: readonly string[]) => boolean;
}

const STATS = '--stat --numstat --shortstat --name-only --name-status --no-color --color -p --patch --no-patch -s';
const HISTORY = '-N -n= --max-count= --oneline --graph --decorate --all --since= --until= --author= --grep= --date=';
const onlyToList = (operands: string[], words: readonly string[]): boolean =>
  operands.length === 0 || words.some((word) => /^(-l|--list|--merged|--no-merged)$/.test(word));

const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  status: { safe: '-s --short -b --branch --porcelain --untracked-files= --ignored -v', unsafe: '-uno -z' },
  log: {
    safe: `${STATS} ${HISTORY} --format= --pretty= --no-merges --merges --reverse --follow -S= -G= --first-parent --abbrev-commit`,
    unsafe: '--output -nN -i -w',
  },
  diff: {
    safe: `${STATS} --cached --staged --check --word-diff --diff-filter= --quiet --exit-code --no-ext-diff --no-index -M --ignore-space-change`,
    unsafe: '--output --ext-diff -UN --unified -w -b',
  },
  show: { safe: `${STATS} --format= --pretty= --oneline`, unsafe: '--output --summary' },
  branch: {
    safe: '-a --all -r --remotes -v -vv -l --list --show-current --merged --no-merged --contains= --sort=',
    unsafe: '-d -D -m -M -c -f -u --delete --move --force --set-upstream-to',
    accepts: onlyToList,
  },
  tag: { safe: '-l --list --sort= --contains=', unsafe: '-n -d -a -m -f -s --delete', accepts: onlyToList },
  remote: { safe: '-v --verbose', accepts: (operands) => operands.length === 0 },
  'stash list': { safe: '--oneline' },
  'stash show': { safe: '-p --stat' },
  'worktree list': { safe: '--porcelain' },
  'config --get': { safe: '--local --global' },
  'rev-parse': { safe: '--show-toplevel --abbrev-ref --short --git-dir --verify --is-inside-work-tree' },
  'ls-files': { safe: '-m -o -c -d --modified --others --cached --exclude-standard' },
  blame: { safe: '-L= -w' },
  describe: { safe: '--tags --always --long --dirty --abbrev=' },
  shortlog: { safe: '-s -n -e' },
  reflog: { safe: HISTORY, accepts: ([action]) => !/^(expire|delete|exists|drop)$/.test(action ?? '') },
  'merge-base': { safe: '--is-ancestor' },
  'rev-list': { safe: '--count --all' },
  'cat-file': { safe: '-p -t -s -e' },
  'for-each-ref': { safe: '--format= --sort= --count=' },
  grep: { safe: '-n -i -l -w -E -F -c' },
  'ls-remote': { safe: '--tags', accepts: (operands) => operands.length === 0 },
};

export function gitOnlyReads(words: readonly string[]): Certainty {
  for (const length of [2, 1]) {
    const subcommand = own(SUBCOMMANDS, words.slice(0, length).join(' '));
    if (!subcommand) continue;
    const { safe, operands } = readOptions(words.slice(length), subcommand);
    if (safe === 'no' || subcommand.accepts?.(operands, words) !== false) return safe;
    return safe === 'yes' ? 'no' : 'maybe';
  }
  return 'no';
}
