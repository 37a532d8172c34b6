import { own } from '../../../../json-value';
import type { Rule } from '../../../../rule';
import { quote } from '../../../../wording';
import type { SettingsContext } from '../../settings/context';
import { literalIn } from '../literals';
import { rewriteRule, withRule } from '../rule-problem';
import { PATH_RULE_TOOL } from '../written-rules';

export const literalInPermissionRule: Rule<SettingsContext> = {
  name: 'literal-in-permission-rule',
  severity: 'warning',
  summary: 'A permission rule uses syntax that Claude Code takes literally.',
  explanation:
    'Path rules are gitignore patterns: no variables, no `{a,b}`, and `/` between folders. Bash rules are no regular ' +
    'expressions, and `domain:` takes no port or path. The command or path itself has no `command:` or `file_path:` before it. Such a rule loads, and misses what it is meant for.',
  examples: { bad: withRule('deny', 'Read($HOME/.ssh/**)'), good: withRule('deny', 'Read(~/.ssh/**)') },
  check({ file }, report) {
    for (const { node, parsed, fault, behavior } of file.rules) {
      const literal = fault || own(PATH_RULE_TOOL, parsed.tool) ? undefined : literalIn(parsed);
      if (!literal) continue;
      const { reason, meant } = literal;
      const rule = meant && `${parsed.name}(${meant})`;
      const advice = rule ? `Change it to ${quote(rule)}.` : literal.advice;
      report({
        at: node,
        message: `Claude Code ${reason}, so this ${behavior} rule misses what it is meant for. ${advice}`,
        fixes: rewriteRule(node, rule),
      });
    }
  },
};
