import { once } from '../../../../base/memo';
import { quote } from '../../../../base/wording';
import type { Rule } from '../../../../model/rule';
import { inString } from '../../../../syntax/offsets';
import { countingTool } from '../../permissions/written-rules';
import type { SettingsContext } from '../../stack/settings-context';
import { removeRule, rewriteRule, withRule } from './rule-problem';

export const pathRuleNotConsulted: Rule<SettingsContext> = {
  name: 'path-rule-not-consulted',
  severity: 'warning',
  summary: 'A path rule is on a tool whose path rules Claude Code never looks at.',
  explanation:
    'Only `Edit(path)` and `Read(path)` count. `Edit` covers `Write` and `NotebookEdit` too, and `Read` covers `Glob` and `Grep`. ' +
    'Beside the rule that does count, it is only a hint.',
  examples: { bad: withRule('deny', 'Write(./keys/**)'), good: withRule('deny', 'Edit(./keys/**)') },
  check({ file }, report) {
    const written = once(() => new Set(file.rules.map(({ behavior, node }) => `${behavior} ${node.value}`)));
    for (const rule of file.rules) {
      const { node, parsed, fault, neverMatched, behavior } = rule;
      const counted = fault || !neverMatched ? undefined : countingTool(rule);
      if (!counted) continue;
      const meant = `${counted}(${parsed.raw})`;
      const isCovered = written().has(`${behavior} ${meant}`) || written().has(`${behavior} ${counted}`);
      const advice = isCovered
        ? `The ${counted} rule beside it already does the work.`
        : `Write ${quote(meant)}, which covers ${parsed.tool} too.`;
      report({
        at: inString(node, 0, parsed.name.length),
        severity: isCovered ? 'hint' : undefined,
        message: `Claude Code ignores path rules for ${parsed.tool}, so this ${behavior} rule does nothing. ${advice}`,
        faded: isCovered,
        fixes: isCovered ? [removeRule(node)] : rewriteRule(node, meant),
      });
    }
  },
};
