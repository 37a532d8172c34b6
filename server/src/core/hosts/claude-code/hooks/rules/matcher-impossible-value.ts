import type { Fix, Rule } from '../../../../rule';
import { removeEntry } from '../../../../syntax/edits';
import { listOf, quote } from '../../../../wording';
import { eventNamed } from '../../catalog/events';
import { withMatcher } from '../examples';
import { matcherProblem, respell } from '../fault-problem';
import { matcherFaults, type MatcherFault } from '../matcher-faults';
import type { HookContext } from '../model';

function fixesFor(fault: MatcherFault, values: readonly string[]): Fix[] {
  const text = fault.node.value;
  const real = (text.match(/\w+/g) ?? []).filter((word) => values.includes(word));
  if (real.length) return respell({ ...fault, start: 0, end: text.length }, real.join('|'));
  return [
    {
      title: 'Remove the matcher, so that the hooks always run',
      safe: false,
      changes: () => [removeEntry(fault.node)],
    },
  ];
}

export const matcherImpossibleValue: Rule<HookContext> = {
  name: 'matcher-impossible-value',
  severity: 'error',
  summary: 'A matcher asks for a value that its event never has.',
  explanation:
    "Only the events about a tool call match a tool's name. `SessionStart` matches how the session started, " +
    '`PreCompact` what set it off, and so on. Hover over a matcher to see the values.',
  examples: { bad: withMatcher('Bash', 'SessionStart'), good: withMatcher('startup', 'SessionStart') },
  check(context, report) {
    for (const fault of matcherFaults(context, 'matcher-impossible-value')) {
      const { event } = fault.group;
      const { noun, values = [] } = eventNamed(event)?.matcher ?? {};
      const verdict = fault.uncertain
        ? `not against a tool such as ${quote(fault.name)}`
        : `which is never ${quote(fault.name)}`;
      const choices = [...values.map(quote), ...(fault.uncertain ? ['the name of one of your own'] : [])];
      const sentence = `${event} tests its matcher against ${noun}, ${verdict}.`;
      report(matcherProblem(fault, sentence, `Use ${listOf(choices, 'or')}.`, fixesFor(fault, values)));
    }
  },
};
