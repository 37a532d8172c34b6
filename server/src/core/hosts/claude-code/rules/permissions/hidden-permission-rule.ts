import { once } from '../../../../base/memo';
import { quote } from '../../../../base/wording';
import { shortPlace } from '../../../../model/presenter';
import type { Rule } from '../../../../model/rule';
import { child } from '../../../../syntax/tree';
import { inSettings } from '../../../../hooks/rules/examples';
import { redundantRules } from '../../editing/tidy/redundant';
import { permissionsOf } from '../../stack/permissions';
import type { SettingsContext } from '../../stack/settings-context';
import { removalFixes } from './rule-problem';

export const hiddenPermissionRule: Rule<SettingsContext> = {
  name: 'hidden-permission-rule',
  severity: 'warning',
  summary: 'A permission rule never decides, because a stricter one matches all that it does.',
  explanation:
    'Deny rules are tried first, then ask, then allow, whatever their layers, so narrow the stricter rule instead. ' +
    'A `Bash` rule that spells a line out can be an exception: in `ask` it comes before a deny rule with a wildcard, ' +
    'and in `allow`, for several commands, before ask rules. With a ' +
    "managed `allowManagedPermissionRulesOnly`, no other file's rules count at all.",
  examples: {
    bad: inSettings({ permissions: { allow: ['Bash(make test)'], deny: ['Bash(make *)'] } }),
    good: inSettings({ permissions: { allow: ['Bash(make *)'], deny: ['Bash(make deploy *)'] } }),
  },
  check({ file, layer, stack }, report) {
    if (file.rules.length === 0 || file.ignored) return;
    const lock = stack.setting('allowManagedPermissionRulesOnly');
    if (lock?.value === true && layer.kind !== 'managed') {
      return report({
        at: child(file.root, 'permissions')?.name ?? file.source.firstLine,
        message: `None of these rules counts while allowManagedPermissionRulesOnly is set at ${shortPlace(lock.node)}.`,
        faded: true,
        related: [{ at: lock.node, message: 'Only managed rules count.' }],
      });
    }
    const removals = once(() => {
      const hidden = [...redundantRules(stack).keys()].filter((rule) => rule.layer === layer && rule.hiddenBy);
      return removalFixes(
        hidden.map(({ node }) => node),
        'hidden rules',
      );
    });
    for (const { node, behavior, hiddenBy, layer: own } of permissionsOf(stack)) {
      if (own !== layer || !hiddenBy) continue;
      // The user's rule still counts in every other project.
      const isLocalOnly =
        ['user', 'managed'].includes(layer.kind) && ['project', 'local'].includes(hiddenBy.layer.kind);
      const other = `the ${hiddenBy.behavior} rule ${quote(hiddenBy.node.value)} at ${shortPlace(hiddenBy.node)}`;
      report({
        at: node,
        severity: isLocalOnly ? 'hint' : undefined,
        message: `This ${behavior} rule never decides${isLocalOnly ? ' in this project' : ''}: ${other} matches the same calls and is tried first. Narrow that rule, or remove this one.`,
        faded: true,
        related: [{ at: hiddenBy.node, message: `This ${hiddenBy.behavior} rule decides.` }],
        fixes: isLocalOnly ? [] : removals()(node),
      });
    }
  },
};
