import type { Rule } from '../../../../rule';
import { renameFixes } from '../../../../schema/mismatch';
import { pathOf } from '../../../../syntax/tree';
import { quote } from '../../../../wording';
import { inSettings } from '../../hooks/examples';
import type { SettingsContext } from '../context';
import { acts, fitsAt } from '../key-schema';
import { strangeKeys } from '../strange-keys';

export const misspeltKey: Rule<SettingsContext> = {
  name: 'misspelt-key',
  severity: 'warning',
  summary: 'A key is one or two letters away from a setting.',
  explanation: 'Names must match exactly, in case too. Claude Code passes over any other without a word.',
  examples: {
    bad: inSettings({ permisions: { allow: ['Read'] } }),
    good: inSettings({ permissions: { allow: ['Read'] } }),
  },
  check(context, report) {
    for (const { member, known, slipFor } of strangeKeys(context)) {
      if (!slipFor) continue;
      const path = [...pathOf(member).slice(0, -1), slipFor];
      report({
        at: member.name,
        message: `Claude Code does not know ${quote(member.key)}, and passes over it. The setting is called ${quote(slipFor)}.`,
        effect: 'entry-ignored',
        // Under its right name, a bad value would cost the file.
        fixes: renameFixes(member, known, acts(path) || !fitsAt(path, member)),
      });
    }
  },
};
