import { changeTo, listOf, quote, sameName } from '../../../../base/wording';
import { child, headOf } from '../../../../syntax/tree';
import { rewrite } from '../../readers/lines';
import { hookifyRule } from '../../rules/examples';
import { USUAL_TOOLS } from '../catalog';
import { aimsAtOtherTools, commentIn, isTruthy, onHookifyRule, scopeOf } from '../model';

export const hookifyUnmatchedTool = onHookifyRule({
  name: 'hookify-unmatched-tool',
  severity: 'error',
  summary: "A hookify rule's `tool_matcher` names no tool that the rule can meet.",
  explanation:
    'Hookify splits it at `|` and compares each part with the exact name of the tool. It is no regular expression, ' +
    "blanks and case count, and the tool must be one of the rule's event.",
  examples: {
    bad: hookifyRule('event: bash\ntool_matcher: bash\npattern: sudo'),
    good: hookifyRule('event: bash\ntool_matcher: Bash\npattern: sudo'),
  },
  check(rule, report) {
    const [node, { tools }, scope] = [child(rule.root, 'tool_matcher'), rule, scopeOf(rule)];
    if (!node || !isTruthy(node) || commentIn(node, rule)) return;
    if (node.kind !== 'string') {
      return report({
        at: headOf(node),
        message: 'Hookify fails on a "tool_matcher" that is not text. Join the names with "|".',
        effect: 'never-runs',
      });
    }
    if (!tools) return;
    const isName = (tool: string): boolean => /^[\w-]+$/.test(tool) && (sameName(tool, USUAL_TOOLS) ?? tool) === tool;
    const wrong = tools.filter((tool) => !isName(tool));
    if (wrong.length > 0) {
      const meant = node.value.split(/[|,]/).map((tool) => sameName(tool, USUAL_TOOLS) ?? tool.trim());
      const mended = meant.every(isName) ? meant.join('|') : node.value === '.*' ? '*' : undefined;
      const isDead = wrong.length === tools.length;
      return report({
        at: node,
        message: `Hookify compares exact names, and no tool is called ${listOf(wrong.map(quote), 'or')}${isDead ? ', so the rule never matches' : ''}. ${mended ? `Change it to ${quote(mended)}.` : 'Join whole names with "|".'}`,
        ...(isDead ? { effect: 'never-runs' } : { severity: 'warning' }),
        fixes: mended ? [rewrite(changeTo(mended), node, mended)] : [],
      });
    }
    if (!scope || aimsAtOtherTools(rule) || tools.some((tool) => scope.tools.includes(tool))) return;
    const has = scope.tools.length ? `is only for ${listOf(scope.tools)}` : 'has no tool';
    const message = `The event ${quote(rule.event)} ${has}, so with this matcher the rule never matches. Change the event, or remove the matcher.`;
    report({ at: node, message, effect: 'never-runs' });
  },
});
