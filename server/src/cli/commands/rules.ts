import { UsageError } from '../../core/base/usage-error';
import { nearestName, quote } from '../../core/base/wording';
import { rulePage } from '../../core/features/rules';
import { HOSTS } from '../../core/hosts';
import type { RuleInfo } from '../../core/model/rule';
import { allRules } from '../../core/rules';
import { formatOption, type Command } from '../command';
import { jsonText } from '../output/json';
import { table } from '../output/terminal';
import { stdout } from '../output/streams';

const FORMATS = ['text', 'json'] as const;

function ruleNamed(name: string): RuleInfo {
  const rule = allRules(HOSTS).find((candidate) => candidate.name === name);
  if (rule) return rule;
  const meant = nearestName(
    name,
    allRules(HOSTS).map((candidate) => candidate.name),
  );
  throw new UsageError(
    `There is no rule ${quote(name)}. ${meant ? `Did you mean "${meant}"?` : '"hookline rules" lists them.'}`,
  );
}

export const rules: Command = {
  name: 'rules',
  operands: '[NAME]',
  summary: 'List the rules, or explain one',
  options: formatOption(FORMATS),
  run(invocation) {
    const named = invocation.operands.map(ruleNamed);
    const listed = named.length ? named : allRules(HOSTS);
    if (invocation.format(FORMATS) === 'json') stdout.write(jsonText({ rules: listed }));
    else if (named.length) stdout.write(`${named.map((rule) => rulePage(rule)).join('\n\n')}\n`);
    else stdout.write(`${table(listed.map(({ name, severity, summary }) => [name, severity, summary])).join('\n')}\n`);
    return 0;
  },
};
