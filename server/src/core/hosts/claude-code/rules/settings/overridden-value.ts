import { quote } from '../../../../base/wording';
import type { Rule } from '../../../../model/rule';
import { inSettings } from '../../../../hooks/rules/examples';
import { whyIneffective } from '../../settings/scope';
import type { SettingsContext } from '../../stack/settings-context';

export const overriddenValue: Rule<SettingsContext> = {
  name: 'overridden-value',
  severity: 'hint',
  summary: 'Another layer sets this key to another value, and wins.',
  explanation:
    'From lowest to highest the layers are user, project, local, `--settings` and managed. For a few switches the ' +
    'stricter value wins instead. This is often what is wanted, so the value is only faded.',
  examples: {
    bad: { ...inSettings({ model: 'sonnet' }), '.claude/settings.local.json': { model: 'opus' } },
    good: inSettings({ model: 'sonnet' }),
  },
  check({ layer, stack }, report) {
    for (const { layer: loser, kept, path, why, by } of stack.merge().lost) {
      if (loser !== layer || !by || JSON.stringify(kept.value) === JSON.stringify(by.kept.value)) continue;
      // That has a finding of its own.
      if (whyIneffective(kept.node, layer.kind)) continue;
      const { node } = by.kept;
      const verb = why === 'stricter' ? 'loses to a stricter value in another' : 'is overridden by a higher';
      report({
        at: { buffer: kept.node.buffer, start: (kept.node.name ?? kept.node).start, end: kept.node.end },
        message: `${quote(path.join('.'))} ${verb} layer.`,
        faded: true,
        related: [{ at: node.name ?? node, message: 'This value wins.' }],
      });
    }
  },
};
