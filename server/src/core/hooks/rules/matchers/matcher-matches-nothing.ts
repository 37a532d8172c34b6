import { quote } from '../../../base/wording';
import type { Rule } from '../../../model/rule';
import { matcherFaults, type MatcherFault } from '../../matcher/faults';
import type { HookContext } from '../../model';
import { withMatcher } from '../examples';
import { conditionPlace, everything, matcherProblem, respell } from './matcher-problem';
import { plainMatcher } from './plain-matcher';

function diagnose({ name, detail, uncertain, group }: MatcherFault): [sentence: string, meant: string | undefined] {
  if (detail === undefined) return ['This matcher lists no name, so it matches nothing.', everything(group)];
  if (uncertain) {
    return [
      `In a regular expression "_*" means more underscores, so ${quote(name)} misses the tools that it is meant for.`,
      name.replace(/\.?\*/g, '.*'),
    ];
  }
  const character = detail === ' ' ? 'a space' : quote(detail);
  if (/\s(==|matches)\s/.test(name))
    return [
      "A matcher is no condition: all of it is tested against the tool's name, and this matches none.",
      plainMatcher(name, group.dialect.tools),
    ];
  return [
    `No tool's name has ${character} in it, so ${quote(name)} matches nothing.`,
    plainMatcher(name, group.dialect.tools),
  ];
}

export const matcherMatchesNothing: Rule<HookContext> = {
  name: 'matcher-matches-nothing',
  severity: 'error',
  summary: "A matcher needs a character that no tool's name has.",
  explanation:
    'Spaces and commas separate names only in a plain list. Once a matcher has a character such as `.` or `*`, it is ' +
    'a regular expression, and they must match like any other. Slashes, quotes, `!` and `==` have no meaning either.',
  examples: { bad: withMatcher('Edit, mcp__notes__.*'), good: withMatcher('^Edit$|mcp__notes__.*') },
  check(context, report) {
    for (const fault of matcherFaults(context, 'matcher-matches-nothing')) {
      const [sentence, meant] = diagnose(fault);
      const advice = meant
        ? `Write ${quote(meant)}.`
        : `Name tools here, and put a condition on their input in ${conditionPlace(fault.group)}.`;
      report(matcherProblem(fault, sentence, advice, respell(fault, meant)));
    }
  },
};
