import { stringWidth } from '../../core/base/libraries';
import { perObject } from '../../core/base/memo';
import { maskText } from '../../core/base/secrets';
import { count, listOf } from '../../core/base/wording';
import type { Finding } from '../../core/features/check';
import { secretsOf } from '../../core/model/document-secrets';
import { SEVERITIES, type Severity } from '../../core/model/rule';
import type { Source, Span } from '../../core/syntax/source';
import { countOf, locationOf, type CheckResult } from './check-result';
import { paint, printable, type Style } from './terminal';

const STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'dim' };
const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'hint' };
/** Of a longer line, only the part around the mistake is shown. */
const WIDEST_EXCERPT = 110;

const widthOf = (text: string): number => (/^[ -~…•]*$/.test(text) ? text.length : stringWidth()(text));

type ShownLine = (source: Source, line: number) => string;

function shownLines({ workspace }: CheckResult): ShownLine {
  const linesOf = perObject((source: Source) => {
    const document = workspace.document(source.path);
    return { secrets: document ? secretsOf(document) : [], shown: new Map<number, string>() };
  });
  return (source, line) => {
    const { secrets, shown } = linesOf(source);
    if (!shown.has(line)) shown.set(line, printable(maskText(source.lineText(line), secrets, true)));
    return shown.get(line) ?? '';
  };
}

function excerpt({ at, severity }: Finding, shownLine: ShownLine): string[] {
  const [start, end] = [at.buffer.positionAt(at.start), at.buffer.positionAt(at.end)];
  const text = shownLine(at.buffer, start.line);
  if (text.trim() === '') return [];
  const from = Math.max(0, Math.min(start.character - 40, text.length - WIDEST_EXCERPT));
  const to = Math.min(text.length, from + WIDEST_EXCERPT);
  const before = (from > 0 ? '…' : '') + text.slice(from, start.character);
  const marked = text.slice(start.character, end.line === start.line ? Math.min(end.character, to) : to);
  const number = `  ${start.line + 1}`;
  const carets = paint(STYLES[severity], '^'.repeat(Math.max(1, widthOf(marked))));
  return [
    `${paint('dim', `${number} |`)} ${before}${text.slice(start.character, to)}${to < text.length ? '…' : ''}`,
    `${paint('dim', `${' '.repeat(number.length)} |`)} ${' '.repeat(widthOf(before))}${carets}`,
  ];
}

function findingText(finding: Finding, { present }: CheckResult, shownLine: ShownLine): string {
  const { at, severity, rule, message, related = [], fixes: [fix] = [] } = finding;
  const place = (span: Span): string => {
    const { file, line, column } = locationOf(span, present);
    return printable(`${file}:${line}:${column}`);
  };
  return [
    `${paint('bold', place(at))} ${paint(STYLES[severity], severity)} ${paint('dim', rule)}`,
    `  ${printable(message)}`,
    ...excerpt(finding, shownLine),
    ...related.map((other) => paint('dim', `  see ${place(other.at)}: ${printable(other.message)}`)),
    ...(fix ? [paint('dim', `  ${fix.safe ? 'fix' : 'unsafe fix'}: ${printable(fix.title)}`)] : []),
    '\n',
  ].join('\n');
}

function fixAdvice({ findings, fixed }: CheckResult): string {
  const safe = findings.filter(({ fixes }) => fixes?.some((fix) => fix.safe)).length;
  const unsafe = findings.filter(({ fixes }) => fixes?.length).length - safe;
  const ways = [...(safe ? [`${safe} with --fix`] : []), ...(unsafe ? [`${unsafe} with --fix --unsafe-fixes`] : [])];
  return (
    (fixed ? `Applied ${count(fixed, 'fix', 'fixes')}.\n` : '') +
    (ways.length ? `Can be fixed: ${listOf(ways)}.\n` : '')
  );
}

export function summaryOf({ findings, files }: CheckResult): string {
  if (files === 0) return 'No settings or hook files found.';
  const counts = SEVERITIES.flatMap((severity) => {
    const amount = countOf(findings, severity);
    return amount ? [count(amount, NOUNS[severity])] : [];
  });
  return `${counts.length ? listOf(counts) : 'No problems'} in ${count(files, 'file')}.`;
}

/** Of more findings of one rule in one file than this, the first few are shown whole. */
const MOST_UNFOLDED = 5;
const SHOWN_OF_MANY = 3;
const MOST_LINES_NAMED = 20;

function foldedText(folded: Finding[], { present }: CheckResult): string {
  const [{ at, severity, rule }] = folded as [Finding];
  const lines = [...new Set(folded.map((finding) => locationOf(finding.at, present).line))];
  const named = lines.slice(0, MOST_LINES_NAMED).join(', ') + (lines.length > MOST_LINES_NAMED ? ', …' : '');
  return [
    `${paint('bold', printable(locationOf(at, present).file))} ${paint(STYLES[severity], severity)} ${paint('dim', rule)}`,
    `  ${folded.length} more like this, on ${lines.length > 1 ? 'lines' : 'line'} ${named}. --format json lists them all.`,
    '\n',
  ].join('\n');
}

export function textReport(result: CheckResult): string {
  const shownLine = shownLines(result);
  const kindOf = ({ at, rule, severity }: Finding): string => `${rule} ${severity} ${at.buffer.path}`;
  const alike = new Map<string, Finding[]>();
  for (const finding of result.findings)
    if (!alike.get(kindOf(finding))?.push(finding)) alike.set(kindOf(finding), [finding]);
  const findings = result.findings.map((finding) => {
    const all = alike.get(kindOf(finding)) ?? [];
    if (all.length <= MOST_UNFOLDED || all.slice(0, SHOWN_OF_MANY).includes(finding))
      return findingText(finding, result, shownLine);
    return finding === all[SHOWN_OF_MANY] ? foldedText(all.slice(SHOWN_OF_MANY), result) : '';
  });
  return `${findings.join('')}${fixAdvice(result)}${paint('bold', summaryOf(result))}\n`;
}
