import type { Explanation, Verdict } from '../../core/resolution';
import { hookRows, placeText, section } from './resolution';
import type { Cell, Style } from './terminal';

const VERDICT_STYLES: Record<Verdict, Style> = { allow: 'green', ask: 'yellow', deny: 'red', unknown: 'cyan' };

export function explanationText({ verdict, reason, rule, hooks, skipped, notes = [] }: Explanation): string {
  const ruleRows: Cell[][] = rule ? [['', ['dim', `${rule.rule}  ${placeText(rule)}`]]] : [];
  const caveat =
    hooks.length && verdict !== 'unknown' ? ['The hooks were not run, and may still change the verdict.'] : [];
  const sections = [
    ...section('Verdict', [[[VERDICT_STYLES[verdict], verdict], reason], ...ruleRows]),
    ...section('Hooks that would run', hooks.length ? hooks.flatMap(hookRows) : [[['dim', 'none']]]),
    ...section('Hooks that would not', skipped.flatMap(hookRows)),
    ...section(
      'Notes',
      [...caveat, ...notes].map((note) => [note]),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
