import { child, itemsOf } from '../../../../syntax/tree';
import { removeLines } from '../../readers/lines';
import { hookifyRule } from '../../rules/examples';
import { isTruthy, onHookifyRule } from '../model';

const CONDITIONS = 'conditions:\n  - field: command\n    pattern: sudo';

export const hookifyIgnoredPattern = onHookifyRule({
  name: 'hookify-ignored-pattern',
  severity: 'warning',
  summary: 'A hookify rule has both `pattern` and `conditions`, and only one of them counts.',
  explanation: 'Conditions replace the pattern. To need both, make the pattern one more condition.',
  examples: {
    bad: hookifyRule(`event: bash\npattern: rm\n${CONDITIONS}`),
    good: hookifyRule(`event: bash\n${CONDITIONS}`),
  },
  check({ root }, report) {
    const [pattern, list] = [child(root, 'pattern'), child(root, 'conditions')];
    if (!pattern?.name || !isTruthy(pattern) || !list?.name) return;
    if (list.kind === 'string' && list.value !== '[]') {
      const message =
        'Hookify reads this as text and not as a list, so it uses only "pattern". Start each condition on a line of its own, with "- ".';
      return report({ at: list, message, effect: 'entry-ignored' });
    }
    if (itemsOf(list).length === 0) return;
    const entry = { ...pattern.name, end: pattern.end };
    report({
      at: pattern.name,
      message: 'Hookify ignores "pattern" in a rule that has conditions. Make it one more condition, or remove it.',
      effect: 'entry-ignored',
      faded: true,
      fixes: [{ title: 'Remove "pattern"', safe: false, changes: () => [removeLines(entry)] }],
    });
  },
});
