import type { Rule } from '../../../../rule';
import type { SettingsContext } from '../../settings/context';
import { droppedRule, removeRule, withRule } from '../rule-problem';

export const wildcardToolInAllow: Rule<SettingsContext> = {
  name: 'wildcard-tool-in-allow',
  severity: 'error',
  summary: "An allow rule has a wildcard in the tool's name.",
  explanation:
    'Deny and ask rules may have one anywhere. An allow rule must name what it opens, so there a wildcard counts ' +
    'only after `mcp__server__`.',
  examples: { bad: withRule('allow', 'mcp__*'), good: withRule('allow', 'mcp__notes__*') },
  check({ file }, report) {
    for (const rule of file.rules.filter(({ fault }) => fault === 'wildcard-tool')) {
      const text = rule.node.value;
      const [server, call] = [/^(mcp__[\w-]*[^\W_])_?\*$/.exec(text)?.[1], /^(\w+)[: ]+(.+)$/.exec(text)];
      const meant = server ? `${server}__*` : call ? (call[2] === '*' ? call[1] : `${call[1]}(${call[2]})`) : undefined;
      const problem = droppedRule(
        rule,
        'An allow rule must name its tool, or its server as in "mcp__server__*".',
        meant,
      );
      report(meant ? problem : { ...problem, fixes: [removeRule(rule.node)] });
    }
  },
};
