// What goes into Claude's context, and when it is compacted.
import * as z from 'zod';
import {
  byName,
  choice,
  described,
  DROPS,
  FLAG,
  MANAGED,
  positive,
  STRICT_OFF,
  STRICT_ON,
  text,
  texts,
  toggle,
  UNSHARED,
  type SettingsTable,
} from './fields';
import { compactionWindow } from './models';

const SKILL_VISIBILITY = {
  on: 'Listed with its description.',
  'name-only': 'Listed without its description.',
  'user-invocable-only': 'Hidden from Claude; you can still call it.',
  off: 'Hidden from both of you.',
};

export const CONTEXT: SettingsTable = {
  agent: () => text('An agent whose prompt, tools and model the main conversation takes on.'),
  language: () => text('The language in which Claude answers.'),
  outputStyle: () =>
    text('The output style, built in or your own, by name.', { examples: ['default', 'Explanatory', 'Learning'] }),
  claudeMd: () => text('Instructions for every session, as if from a `CLAUDE.md`.', MANAGED),
  claudeMdExcludes: () => texts('`CLAUDE.md` files to skip, as globs over their absolute paths.'),
  autoMemoryEnabled: () => toggle('Whether Claude keeps and reads its own notes on a project.'),
  autoMemoryDirectory: () => text('Where those notes are kept. It may start with `~/`.'),
  autoDreamEnabled: () => toggle('Tidies those notes in the background.'),
  skillOverrides: () => byName(choice(SKILL_VISIBILITY, 'Who sees this skill.'), 'Hides or shortens skills, by name.'),
  skillListingMaxDescChars: () =>
    positive("How much of each skill's description Claude sees, in characters. 1536 by default."),
  skillListingBudgetFraction: () =>
    described(z.number().gt(0).max(1), 'The share of the context that the list of skills may take. 0.01 by default.'),
  disableBundledSkills: () => toggle('Removes the skills and workflows that come with Claude Code.', STRICT_ON),
  disableSkillShellExecution: () =>
    toggle('Keeps skills and custom commands from running their inline shell commands.', STRICT_ON, {
      merge: 'project-tightens',
    }),
  syncClaudeAiSkills: () =>
    toggle('Set it to `false` to stop bringing in your skills from claude.ai.', UNSHARED, STRICT_OFF, {
      merge: 'strictest',
    }),
  autoCompactEnabled: () => toggle('Summarizes the conversation when the context is nearly full.'),
  autoCompactWindow: () =>
    described(compactionWindow(), 'The context size, in tokens, at which the conversation is compacted.', DROPS),
  idleCompaction: () => toggle('Whether a long conversation is compacted while you are away. On by default.'),
  precomputeCompactionEnabled: () => toggle('Prepares the summary in the background, ahead of a compaction.'),
  precomputeArmTokens: () =>
    positive('For programs that start Claude Code: the context size at which to start on that summary.', DROPS, FLAG),
  autoCompactRaisedForLoad: () => toggle("Claude Code's own record that it raised the compaction window.", DROPS),
  autoCompactOfferAnswer: () =>
    described(
      z.object({
        model: described(z.string().min(1).max(200), 'The model that the offer was for.'),
        choice: choice(['accept', 'keep', 'undo'], 'The answer.'),
        tokens: positive('The window that was offered.'),
        at: positive('When it was answered.'),
      }),
      'For programs that start Claude Code: the answer to an offer of another compaction window.',
      DROPS,
      FLAG,
    ),
  totalTokensReminder: () =>
    choice(
      ['off', 'infinite', 'fixed', 'countdown', 'padded-countdown'],
      'How Claude is told about the tokens that it has left.',
    ),
  totalTokensReminderBudget: () => positive('The number of tokens that this reminder starts from.'),
  totalTokensReminderAfterUserTurn: () => toggle('Repeats this reminder after each of your messages.'),
};
