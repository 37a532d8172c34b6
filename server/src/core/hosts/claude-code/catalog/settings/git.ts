import * as z from 'zod';
import {
  block,
  choice,
  deprecated,
  described,
  DROPS,
  STRICT_OFF,
  text,
  texts,
  toggle,
  type SettingsTable,
} from './fields';

function attribution(): z.ZodType {
  const parts = z
    .looseObject({
      commit: text('What is added to commit messages. `""` adds nothing.'),
      pr: text('What is added to pull requests. `""` adds nothing.'),
      sessionUrl: toggle('Whether commits and pull requests from a remote session link to it.', STRICT_OFF),
    })
    .partial();
  const spelledOut = z.union([z.boolean(), parts]).transform((value) => {
    if (typeof value !== 'boolean') return value;
    return value ? {} : { commit: '', pr: '', sessionUrl: false };
  });
  return described(spelledOut, 'How Claude signs commits and pull requests. `false` leaves them unsigned.', {
    snippets: [{ label: 'Own wording', body: { commit: '$1', pr: '$2' } }],
  });
}

export const GIT: SettingsTable = {
  attribution,
  includeCoAuthoredBy: () =>
    toggle(
      'Whether commits and pull requests name Claude as a co-author.',
      deprecated('It still works, but "attribution" has taken its place.'),
    ),
  includeGitInstructions: () =>
    toggle('Whether Claude gets the built-in guidance on commits and pull requests. On by default.'),
  prUrlTemplate: () =>
    text('Where links to pull requests lead. It may hold `{host}`, `{owner}`, `{repo}`, `{number}` and `{url}`.'),
  respectGitignore: () => toggle('Whether `@` suggestions leave out what git ignores. On by default.'),
  doneMeansMerged: () => toggle('Has Claude count a task as done only once its change is merged.'),
  worktree: () =>
    block(
      {
        baseRef: choice(
          { fresh: "The remote's default branch.", head: 'Your current commit.' },
          'What a new worktree starts from.',
        ),
        symlinkDirectories: texts('Folders, such as `node_modules`, to link from the main checkout.'),
        sparsePaths: texts('The only folders to check out.'),
        bgIsolation: choice(
          { worktree: 'They must enter a worktree before they edit.', none: 'They edit the main checkout.' },
          'Where background sessions work.',
          DROPS,
          { strictness: ['worktree'] },
        ),
        location: text('Where the desktop app puts the worktrees of SSH sessions.', DROPS),
      },
      'How Claude Code makes git worktrees.',
    ),
};
