import { canonicalJson, isJsonObject, type Json } from '../../../base/json-value';
import { maskValue } from '../../../base/secrets';
import { count, listOf, quote } from '../../../base/wording';
import type { Fix, Rule } from '../../../model/rule';
import { replaceValue } from '../../../syntax/edits';
import { asWritten } from '../../../syntax/print';
import { itemsOf, type Member } from '../../../syntax/tree';
import { mergedAt, type Entry } from '../merge';
import { settingsIn, type Setting } from '../patch';
import { appliedIn, stackNames, type Placement, type Subject } from '../subject';
import { overBase } from './examples';

const listIn = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

/** Each handler in a group of its own. */
function singleGroups(event: Json): Json[] {
  return listIn(event)
    .filter(isJsonObject)
    .flatMap((group) => listIn(group.hooks).map((handler) => ({ ...group, hooks: [handler] })));
}

function nextBelow({ node, key }: Setting, { stack }: Placement): Entry | undefined {
  const merged = mergedAt(stack.merge(), 'hooks', key);
  const chain = merged ? [merged.winner, ...merged.overrides] : [];
  return chain[chain.findIndex((entry) => entry.node === node) + 1];
}

const stop = (...commands: string[]): Json => ({
  hooks: { Stop: commands.map((command) => ({ hooks: [{ type: 'command', command }] })) },
});

export const patchDisplacedHooks: Rule<Subject> = {
  name: 'patch-displaced-hooks',
  severity: 'warning',
  summary: "A layer's hooks for an event take the place of a lower layer's.",
  explanation:
    'Claude Code adds up the hooks of its layers. The proxy does not: the highest layer that names an event is the ' +
    "only one that counts for it, so a user's hook can switch off the base's guard. Repeat the lower hooks to keep " +
    'them. An empty list is taken as meant, and the proxy writes the oneshot layer itself, so both are only notes.',
  examples: {
    bad: overBase(stop('echo audit'), stop('echo done')),
    good: overBase(stop('echo audit'), stop('echo audit', 'echo done')),
  },
  check(subject, report) {
    const applied = appliedIn(subject);
    for (const event of settingsIn(subject.patch, 'hooks')) {
      // Any other value has a finding of its own.
      if (!Array.isArray(event.value) || applied.length === 0) continue;
      const kept = new Set(singleGroups(event.value).map(canonicalJson));
      const losses = applied.flatMap((placement) => {
        const lower = nextBelow(event, placement);
        const groups = singleGroups(lower?.value ?? []).filter((group) => !kept.has(canonicalJson(group)));
        return lower && groups.length ? [{ ...placement, lower, groups }] : [];
      });
      if (losses.length === 0) continue;
      const lost = [
        ...new Map(losses.flatMap(({ groups }) => groups).map((group) => [canonicalJson(group), group])).values(),
      ];
      const lowers = [...new Map(losses.map(({ lower }) => [lower.node, lower])).values()];
      const node = event.node as Member;
      const isMeant = event.value.length === 0 || losses.every(({ layer }) => layer.role === 'oneshot');
      const [them, runs] = lost.length === 1 ? ['it', 'does'] : ['them', 'do'];
      const repeat: Fix = {
        title: 'Repeat the lower hooks here',
        safe: false,
        changes: () => [replaceValue(node, [...lost, ...itemsOf(node).map(asWritten)])],
      };
      report({
        at: node.name,
        severity: isMeant ? 'info' : 'warning',
        message:
          `In ${stackNames(losses)} this replaces all lower ${quote(node.key)} hooks, so ${count(lost.length, 'handler')} of ` +
          `${listOf([...new Set(lowers.map(({ layer }) => layer.name))])} ${runs} not run.${isMeant ? '' : ` Repeat ${them} here to keep ${them}.`}`,
        related: lowers.map(({ node }) => ({ at: node.name ?? node, message: 'These hooks are replaced.' })),
        // The lower layer may be a Secret, and this one a file that more people can read.
        fixes: isMeant || canonicalJson(maskValue(lost)) !== canonicalJson(lost) ? [] : [repeat],
      });
    }
  },
};
