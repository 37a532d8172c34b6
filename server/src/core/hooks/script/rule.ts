// Rules on code. Each looks at one wiring, and is run for a script's file and for an inline command alike.
import { listOf } from '../../base/wording';
import type { Check, Problem, Related, Report, RuleInfo, Severity } from '../../model/rule';
import type { Context, Print, Rewrite } from '../../scripts/facts';
import { replaceInString, replaceSpan } from '../../syntax/edits';
import { inString } from '../../syntax/offsets';
import type { Source, Span } from '../../syntax/source';
import type { Command, CommandRule } from '../command/command';
import { whereNamed } from '../command/named-files';
import { isPossible, runsAlike } from './reach';
import { inlineWiringOf, type Wiring } from './wiring';

export interface Fault {
  at: Span;
  message: string;
  severity?: Severity;
  /** Left out where it does not matter how the statement is reached. */
  context?: Context;
  /** Mended code starts to act, so no fix is safe. */
  fix?: { title: string; edits: readonly Rewrite[] };
}

export interface ScriptRule extends CommandRule {
  /** `all` has every wiring that runs the same file. */
  faultsIn(wiring: Wiring, all: readonly Wiring[]): Fault[];
}

export const rewrite = ({ buffer, start, end }: Span, text: string): Rewrite => ({ buffer, start, end, text });

/** The fix that sends all these prints to stderr. None where one of them is a function that prints for others too. */
export function toStderr(prints: readonly Print[], wiring: Wiring): Fault['fix'] {
  const edits = prints.flatMap(({ toOtherStream }) => toOtherStream ?? []);
  const isShared = (other: Print): boolean =>
    !prints.includes(other) && prints.some(({ at }) => at.start === other.at.start && at.buffer === other.at.buffer);
  if (edits.length < prints.length || wiring.facts().prints.some(isShared)) return undefined;
  return { title: 'Print it on stderr', edits: [...new Map(edits.map((edit) => [edit.start, edit])).values()] };
}

/** Where the handler names the code. */
export const startedAt = ({ script, command }: Wiring): Span => (script ? whereNamed(script) : command.node);

/** "PreToolUse · Bash" */
export const labelOf = ({ handler: { group } }: Wiring): string =>
  [group.event, group.contract?.matcher && group.matcher?.value].filter(Boolean).join(' · ');

function problemOf({ at, message, severity, fix }: Fault, { holder }: Wiring): Problem {
  const edit = (change: Rewrite): Rewrite =>
    holder ? replaceInString(holder, change.start, change.end, change.text) : replaceSpan(change, change.text);
  const isHere = fix?.edits.every(({ buffer }) => buffer === at.buffer);
  return {
    at: holder ? inString(holder, at.start, at.end) : at,
    message,
    severity,
    fixes: fix && isHere ? [{ title: fix.title, safe: false, changes: () => fix.edits.map(edit) }] : undefined,
  };
}

/** Reports a rule's faults in the code that is written in a command. */
export function checkInline(faultsIn: ScriptRule['faultsIn'], command: Command, report: Report): void {
  const wiring = inlineWiringOf(command);
  if (!wiring) return;
  const faults = faultsIn(wiring, [wiring]).filter(({ at }) => at.buffer === wiring.source);
  for (const fault of faults.filter(({ at }, index) => faults.findIndex((one) => one.at.start === at.start) === index))
    report(problemOf(fault, wiring));
}

export function scriptRule(rule: RuleInfo & Pick<ScriptRule, 'faultsIn'>): ScriptRule {
  return { ...rule, check: (command, report) => checkInline(rule.faultsIn, command, report) };
}

const linkTo = (wiring: Wiring): Related => ({
  at: startedAt(wiring),
  message: `${wiring.dialect.title} starts ${wiring.script?.name} here: ${labelOf(wiring)}`,
});

/** One finding for each place, and for each agent that makes something else of it. */
function checkFile(rule: ScriptRule, source: Source, all: readonly Wiring[], report: Report): void {
  const places = new Map<number, Map<Wiring, Fault>>();
  for (const wiring of all) {
    for (const fault of rule.faultsIn(wiring, all).filter(({ at }) => at.buffer === source)) {
      const faults = places.get(fault.at.start) ?? new Map<Wiring, Fault>();
      if (!faults.has(wiring)) places.set(fault.at.start, faults.set(wiring, fault));
    }
  }
  const agents = new Set(all.map(({ dialect }) => dialect.title));
  for (const faults of places.values()) {
    // It may be written for another handler, for which it is right.
    const isMeantHere = ([wiring, { context }]: [Wiring, Fault]): boolean =>
      !context ||
      all.every(
        (other) =>
          faults.has(other) ||
          other.source !== wiring.source ||
          !isPossible(context, other) ||
          runsAlike(context, wiring, other),
      );
    const certain = [...faults].filter(isMeantHere);
    const messageFor = ({ dialect }: Wiring): string | undefined =>
      certain.find(([wiring]) => wiring.dialect.title === dialect.title)?.[1].message;
    for (const message of new Set(certain.map(([wiring]) => messageFor(wiring)))) {
      const alike = certain.filter(([wiring]) => messageFor(wiring) === message);
      const [first] = alike;
      if (!first || !message) continue;
      const titles = [...new Set(alike.map(([{ dialect }]) => dialect.title))];
      const isClear = titles.length === agents.size || titles.some((title) => message.includes(title));
      report({
        ...problemOf(first[1], first[0]),
        message: isClear ? message : `For ${listOf(titles)}: ${message}`,
        related: alike.map(([wiring]) => linkTo(wiring)),
        startedAt: alike.map(([wiring]) => startedAt(wiring)),
      });
    }
  }
}

export function scriptChecks(rules: readonly ScriptRule[], source: Source, all: readonly Wiring[]): Check[] {
  return rules.map((rule) => ({ rule, run: (report) => checkFile(rule, source, all, report) }));
}
