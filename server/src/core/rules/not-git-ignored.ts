import { gitRootOf, isGitIgnored } from '../git';
import { dirname, join } from '../paths';
import type { Change, Rule } from '../rule';
import { Source } from '../source';
import { replaceSpan } from '../syntax/edits';
import { layoutOf } from '../syntax/print';
import { quote } from '../wording';
import type { Workspace } from '../workspace';

export interface PersonalFile {
  source: Source;
  workspace: Workspace;
  /** The line for `.gitignore`, relative to the folder that holds `.claude`. */
  pattern: string;
}

export const notGitIgnored: Rule<PersonalFile> = {
  name: 'not-git-ignored',
  severity: 'warning',
  summary: 'A personal file is in a git repository that does not ignore it.',
  explanation:
    'Files named `.local` hold the choices and state of one person, and sometimes secrets. Once committed they apply ' +
    "to everyone who clones. Hookline reads the repository's `.gitignore` files and `.git/info/exclude`; " +
    'the editor also reads `~/.config/git/ignore`.',
  examples: {
    bad: { '.git/HEAD': 'ref: refs/heads/main\n', '.claude/settings.local.json': {} },
    good: {
      '.git/HEAD': 'ref: refs/heads/main\n',
      '.gitignore': '.claude/settings.local.json\n',
      '.claude/settings.local.json': {},
    },
  },
  check({ source, workspace, pattern }, report) {
    const root = gitRootOf(dirname(source.path), workspace);
    if (root === undefined || isGitIgnored(source.path, root, workspace)) return;
    const path = join(source.path.slice(0, source.path.lastIndexOf('/.claude/')), '.gitignore');
    const gitignore = workspace.read(path) ?? new Source(path, '');
    const { lineEnd } = layoutOf(gitignore);
    const line = (/[^\n]$/.test(gitignore.text) ? lineEnd : '') + pattern + lineEnd;
    const changes = (): Change[] => [replaceSpan(gitignore.span(gitignore.text.length), line)];
    report({
      at: source.firstLine,
      message: `This file is personal, but the repository does not ignore it, so it can be committed by accident. Add ${quote(pattern)} to .gitignore.`,
      fixes: gitignore.unreadable ? [] : [{ title: `Add ${quote(pattern)} to .gitignore`, safe: true, changes }],
    });
  },
};
