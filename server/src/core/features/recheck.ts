// While one string of a file is typed in, redoes only the checks that it bears on, and repeats what the others found.
import { once } from '../base/memo';
import type { HostDocument } from '../model/document';
import type { Check, Problem, RuleInfo } from '../model/rule';
import type { LastCheck, PastProblem, Typing } from '../model/typing';
import type { Source, Span } from '../syntax/source';
import { typedString, type TypedString } from '../syntax/typed-string';

/** With no tree or closure in it, so that the last version of the file can be let go. */
function pastOf({ at, fixes, related, ...words }: Problem, source: Source): PastProblem {
  const placeOf = ({ buffer, start, end }: Span): PastProblem['at'] => ({
    start,
    end,
    buffer: buffer === source ? undefined : buffer,
  });
  return {
    ...words,
    at: placeOf(at),
    related: related?.map((other) => ({ ...other, at: placeOf(other.at) })),
    fixes: fixes?.map(({ title, safe, onDisk }) => ({ title, safe, onDisk })),
  };
}

/** The problem where it is now. Undefined where that cannot be told. */
function moved(past: PastProblem, { node, growth }: TypedString, again: () => Problem[]): Problem | undefined {
  const { source } = node.buffer;
  const shift = (offset: number): number =>
    offset <= node.start ? offset : offset >= node.end - growth ? offset + growth : NaN;
  const spanOf = ({ buffer, start, end }: PastProblem['at']): Span =>
    buffer
      ? { buffer, start: buffer.source.path === source.path ? NaN : start, end }
      : source.span(shift(start), shift(end));
  const [at, related] = [spanOf(past.at), past.related?.map((other) => ({ ...other, at: spanOf(other.at) }))];
  if ([{ at }, ...(related ?? [])].some((each) => Number.isNaN(each.at.start + each.at.end))) return undefined;

  const fresh = (): Problem | undefined =>
    again().find((problem) => problem.at.start === at.start && problem.message === past.message);
  const fixes = past.fixes?.map((fix, index) => ({ ...fix, changes: () => fresh()?.fixes?.[index]?.changes() ?? [] }));
  return { ...past, at, related, fixes };
}

/** The check for the typed string, together with what it found elsewhere. `whole` looks at all of the file. */
function shortened(check: Check, past: readonly PastProblem[], typed: TypedString, whole: () => Check): Check {
  const again = once(() => {
    const problems: Problem[] = [];
    whole().run((problem) => problems.push(problem));
    return problems;
  });
  const part = typeof check.redo === 'object' ? check.redo : undefined;
  const isInPart = (offset: number, growth = 0): boolean =>
    part !== undefined && part.start <= offset && offset < part.end - growth;
  const kept = past
    .filter(({ at }) => !isInPart(at.start, typed.growth))
    .map((problem) => moved(problem, typed, again));
  if (!kept.every((problem) => problem !== undefined)) return whole();
  return {
    rule: check.rule,
    run(report) {
      kept.forEach((problem) => report(problem));
      if (part) check.run((problem) => isInPart(problem.at.start) && report(problem));
    },
  };
}

const NONE: readonly PastProblem[] = [];

const hasRules = (checks: readonly Check[], rules: readonly RuleInfo[]): boolean =>
  checks.length === rules.length && checks.every(({ rule }, index) => rule === rules[index]);

/** A document's checks. They find the same with `typing` as without. */
export function checksWhile(typing: Typing | undefined, document: HostDocument): Check[] {
  const { source, isSteady, regions } = document;
  if (typing?.path !== source.path) return document.checks();
  const { last } = typing;
  typing.last = undefined;
  if (!isSteady || !regions[0]) return document.checks();

  const whole = once(() => document.checks());
  let typed = last && typedString(regions[0].tree, last.text);
  let checks = typed ? document.checks(typed) : whole();
  if (typed && !hasRules(checks, last?.rules ?? [])) [typed, checks] = [undefined, whole()];

  const next: LastCheck = { text: source.text, rules: checks.map(({ rule }) => rule), found: [] };
  typing.last = next;
  const toRun: Check[] = [];
  checks.forEach((check, index) => {
    const past = last?.found[index];
    next.found.push(typed && check.redo === 'nothing' && past === NONE ? NONE : undefined);
    if (next.found[index]) return;
    const ofWhole = (): Check => whole()[index] as Check;
    const { run } = !typed || !check.redo ? check : past ? shortened(check, past, typed, ofWhole) : ofWhole();
    toRun.push({
      rule: check.rule,
      run(report) {
        const found: PastProblem[] = [];
        run((problem) => {
          found.push(pastOf(problem, source));
          report(problem);
        });
        next.found[index] = found.length ? found : NONE;
      },
    });
  });
  return toRun;
}
