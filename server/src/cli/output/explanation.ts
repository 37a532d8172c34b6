import { count } from '../../core/base/wording';
import { howItEnded } from '../../core/model/hook-labels';
import type { Explanation, HookRun, Verdict } from '../../core/model/resolution';
import { hookRows, placeText, section } from './resolution';
import { paint, printable, table, type Cell, type Style } from './terminal';

const VERDICT_STYLES: Record<Verdict, Style> = { allow: 'green', ask: 'yellow', deny: 'red', unknown: 'cyan' };

const MOST_OUTPUT_LINES = 10;
const WIDEST_OUTPUT = 200;

function outputLines(label: string, text = ''): string[] {
  const lines = text.trim() ? text.trimEnd().split('\n') : [];
  const shown = lines
    .slice(0, MOST_OUTPUT_LINES)
    .map((line) => (line.length > WIDEST_OUTPUT ? `${line.slice(0, WIDEST_OUTPUT)}…` : line));
  if (lines.length > shown.length) shown.push(`… and ${count(lines.length - shown.length, 'more line')}`);
  return shown.map((line) => `${paint('dim', `${label} |`)} ${printable(line)}`);
}

function runLines(run: HookRun): string[] {
  const { ended, summary, slips, stdout, stderr } = run;
  const details = [
    `${printable(summary)} ${paint('dim', howItEnded(run))}`.trimEnd(),
    ...outputLines(ended === 'answered' ? 'body' : 'stdout', stdout),
    ...outputLines(ended === 'failed' ? 'reason' : 'stderr', stderr),
    ...slips.map((slip) => paint('yellow', printable(slip))),
  ];
  return [...table(hookRows(run)).map((line) => `  ${line}`), ...details.map((line) => `    ${line}`)];
}

export function explanationText(explanation: Explanation): string {
  const { verdict, reason, rule, hooks, skipped, notes = [], runs, hookFailed } = explanation;
  const heading: Cell = hookFailed ? ['red', `${verdict} (a hook failed)`] : [VERDICT_STYLES[verdict], verdict];
  const ruleRows: Cell[][] = rule ? [['', ['dim', `${rule.rule}  ${placeText(rule)}`]]] : [];
  const caveat =
    hooks.length && !runs && verdict !== 'unknown'
      ? ['The hooks were not run, and may still change the verdict. --run tries them.']
      : [];
  const sections = [
    ...section('Verdict', [[heading, reason], ...ruleRows]),
    ...(runs?.length
      ? [[paint('bold', 'Hooks that ran'), ...runs.flatMap(runLines)].join('\n')]
      : section('Hooks that would run', hooks.length ? hooks.flatMap(hookRows) : [[['dim', 'none']]])),
    ...section('Hooks that would not', skipped.flatMap(hookRows)),
    ...section(
      'Notes',
      [...caveat, ...notes].map((note) => [note]),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
