import type { Rule } from '../../../../rule';
import { quote } from '../../../../wording';
import { CLAUDE_CODE_VERSION } from '../../catalog/version';
import { inSettings } from '../../hooks/examples';
import type { SettingsContext } from '../context';
import { strangeKeys } from '../strange-keys';

export const unknownKey: Rule<SettingsContext> = {
  name: 'unknown-key',
  severity: 'info',
  summary: 'A settings file has a key that Claude Code does not know.',
  explanation:
    'The file loads, and the key does nothing. If a newer version or another tool reads it, list it under `known.keys` ' +
    'in `hookline.json`. Keys that read as comments, such as `_comment` or `//`, are left alone.',
  examples: { bad: inSettings({ temperature: 0.2 }), good: inSettings({ _comment: 'Shared by the team.' }) },
  check(context, report) {
    for (const { member, slipFor, belongsAt, advice } of strangeKeys(context)) {
      if (slipFor || belongsAt || advice) continue;
      report({
        at: member.name,
        message: `Claude Code ${CLAUDE_CODE_VERSION} does not know ${quote(member.key)} here, and passes over it. If something else reads it, add it to "known.keys" in hookline.json.`,
      });
    }
  },
};
