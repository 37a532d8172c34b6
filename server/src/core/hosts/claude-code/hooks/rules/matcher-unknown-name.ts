import { own } from '../../../../json-value';
import type { Rule } from '../../../../rule';
import { quote } from '../../../../wording';
import { RETIRED_TOOLS } from '../../catalog/tools';
import { CLAUDE_CODE_VERSION } from '../../catalog/version';
import { withMatcher } from '../examples';
import { matcherProblem, respell } from '../fault-problem';
import { matcherFaults } from '../matcher-faults';
import type { HookContext } from '../model';

export const matcherUnknownName: Rule<HookContext> = {
  name: 'matcher-unknown-name',
  severity: 'info',
  summary: 'A matcher names a tool that Hookline does not know.',
  explanation:
    "It may be new, or another agent's. List it under `known.tools` in `hookline.json` to say that it exists. " +
    'A matcher that is only a retired tool, or the word `all`, is a warning.',
  examples: { bad: withMatcher('Deploy'), good: withMatcher('mcp__cloud__deploy') },
  check(context, report) {
    for (const fault of matcherFaults(context, 'matcher-unknown-name')) {
      const { name, node } = fault;
      const meant = /^(all|any|always)$/i.test(node.value) ? '*' : own(RETIRED_TOOLS, name);
      const sentence = `Claude Code ${CLAUDE_CODE_VERSION} has no built-in tool ${quote(name)}, and a name must match exactly.`;
      const problem = matcherProblem(
        fault,
        sentence,
        meant ? `Change it to ${quote(meant)}.` : '',
        respell(fault, meant),
      );
      report({ ...problem, severity: meant ? 'warning' : 'info' });
    }
  },
};
