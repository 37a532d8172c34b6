import type { Rule } from '../../../../rule';
import { inString } from '../../../../syntax/offsets';
import { quote } from '../../../../wording';
import type { SettingsContext } from '../../settings/context';
import { splitPrefixList } from '../parse';
import { rewriteRule, withRule } from '../rule-problem';

export const misplacedPrefixWildcard: Rule<SettingsContext> = {
  name: 'misplaced-prefix-wildcard',
  severity: 'warning',
  summary: 'A Bash rule has `:*` in the middle, or mixes it with another `*`.',
  explanation:
    '`:*` means "and any arguments" only at the very end, and then all before it is literal, a `*` too. In the ' +
    'middle, the colon must be in the command. A plain `*` works anywhere.',
  examples: { bad: withRule('deny', 'Bash(git:* --force)'), good: withRule('deny', 'Bash(git * --force)') },
  check({ file }, report) {
    for (const { node, parsed, fault } of file.rules) {
      const { tool, name, raw } = parsed;
      if (fault || tool !== 'Bash' || !raw?.includes(':*') || splitPrefixList(parsed)) continue;
      const isPrefix = raw.endsWith(':*');
      // After a script's or a host's name, as in `npm run test:* --ci`, the colon is meant.
      const found = isPrefix ? /(?<!\\)\*(?=.*:\*$)/s.exec(raw) : /(?<=^[\w.-]+(?: [a-z-]+)?):\*/.exec(raw);
      if (!found || (!isPrefix && /^(npm|yarn|pnpm|bun|rake|rails|mise|just|task|composer) \S+:/.test(raw))) continue;
      const meant = `${name}(${isPrefix ? raw.replace(/(\*?):\*$/, (_, star) => (star ? '*' : ' *')) : raw.replace(':*', ' *')})`;
      const sentence = isPrefix
        ? 'With ":*" at the end, this "*" is no wildcard: the rule matches only commands that have a real "*" here.'
        : '":*" means "any arguments" only at the end. Here the rule matches only commands that have a real colon.';
      const start = name.length + 1 + found.index;
      report({
        at: inString(node, start, start + found[0].length),
        message: `${sentence} Write ${quote(meant)}.`,
        fixes: rewriteRule(node, meant),
      });
    }
  },
};
