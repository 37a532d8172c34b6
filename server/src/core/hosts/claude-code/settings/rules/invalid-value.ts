import type { Rule } from '../../../../rule';
import { mismatchFixes, mismatchSentence, mismatchSpan, nameOf } from '../../../../schema/mismatch';
import { inSettings } from '../../hooks/examples';
import type { SettingsContext } from '../context';

export const invalidValue: Rule<SettingsContext> = {
  name: 'invalid-value',
  severity: 'error',
  summary: 'A setting has a value of the wrong type, or one that it does not take.',
  explanation:
    'For most keys, one bad value (`null` included) makes Claude Code ignore the whole file. A few keys drop only ' +
    'themselves, and a managed file loses only the bad value.',
  examples: { bad: inSettings({ cleanupPeriodDays: '30' }), good: inSettings({ cleanupPeriodDays: 30 }) },
  check({ file }, report) {
    for (const mismatch of file.mismatches) {
      const { costs } = mismatch;
      const sentence = costs
        ? `Claude Code ignores ${costs === mismatch.node ? 'it' : nameOf(costs)}.`
        : file.wholeLoss.sentence;
      report({
        at: mismatchSpan(mismatch),
        message: `${mismatchSentence(mismatch)} Until then ${sentence}`,
        effect: costs ? 'entry-ignored' : 'file-ignored',
        fixes: mismatchFixes(mismatch, file.wholeLoss.wakes),
      });
    }
  },
};
