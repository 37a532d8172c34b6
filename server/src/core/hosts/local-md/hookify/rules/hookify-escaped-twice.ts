import { rawText } from '../../../../syntax/tree';
import { rewrite } from '../../readers/lines';
import { hookifyRule } from '../../rules/examples';
import { onHookifyRule, type Condition, type HookifyRule } from '../model';
import { pythonRegexFault } from '../python-regex';

/** The pattern that its author meant, where that is one with half the backslashes. */
export function onceEscaped({ pattern, operator }: Condition, { written }: HookifyRule): string | undefined {
  if (!pattern?.value.includes('\\\\')) return undefined;
  const { value } = pattern;
  const halved = value.replace(/\\([\\"])/g, '$1');
  const isQuoted = rawText(written.get(pattern) ?? pattern).startsWith('"');
  if (operator !== 'regex_match') return isQuoted ? halved : undefined;
  // A single backslash elsewhere shows that the author knows, and a fault in the halved pattern that they are right.
  if (/\\[^\\"]/.test(value.replaceAll('\\\\', '')) || pythonRegexFault(halved)) return undefined;
  const looksDoubled = isQuoted ? /\\\\([^a-zA-Z]|[bBnt]|[sSdDwW](?![a-z]{2}))/ : /\\\\([sSdDwW][*+{]|[(]|\.\w)/;
  return looksDoubled.test(value) ? halved : undefined;
}

export const hookifyEscapedTwice = onHookifyRule({
  name: 'hookify-escaped-twice',
  severity: 'warning',
  summary: 'A hookify pattern doubles its backslashes as YAML would need, but hookify does not decode them.',
  explanation:
    'Hookify only strips the quotes, so `"\\\\s"` looks for a backslash and the letter s. Write each backslash once, without quotes.',
  examples: {
    bad: hookifyRule('event: bash\npattern: "sudo\\\\s+"'),
    good: hookifyRule('event: bash\npattern: sudo\\s+'),
  },
  check(rule, report) {
    for (const condition of rule.conditions) {
      const [{ pattern, operator }, meant] = [condition, onceEscaped(condition, rule)];
      if (!pattern || meant === undefined) continue;
      const isBroken = operator === 'regex_match' && pythonRegexFault(pattern.value) !== undefined;
      const cost = isBroken
        ? 'Python rejects this pattern, and the rule never matches'
        : operator === 'regex_match'
          ? 'each doubled backslash here matches a real backslash'
          : 'it looks for two backslashes';
      const needsQuotes = /^[\s"']|[\s"']$/.test(meant);
      const fixes = meant.includes('\\\\')
        ? []
        : [
            rewrite(
              'Write each backslash once',
              rule.written.get(pattern) ?? pattern,
              needsQuotes ? `'${meant}'` : meant,
            ),
          ];
      report({
        at: pattern,
        message: `Hookify does not decode escapes, so ${cost}. Write each backslash once.`,
        ...(isBroken && { severity: 'error', effect: 'never-runs' }),
        fixes,
      });
    }
  },
});
