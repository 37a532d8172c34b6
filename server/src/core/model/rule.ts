import type { Json } from '../base/json-value';
import type { Edit } from '../syntax/edits';
import type { Span, Storage } from '../syntax/source';

/** Most severe first. */
export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** `file-ignored`: the host reads the file and rejects all of it. `file-unread`: it never looks there. */
export type Effect = 'file-ignored' | 'file-unread' | 'entry-ignored' | 'never-runs';

/** An edit to a source that is not on disk creates the file. */
export type Change =
  | Edit
  | { move: string; to: string }
  | { remove: string }
  | { makeExecutable: string }
  /** Saves a file in another encoding. An editor has its own command for that, so only `--fix` does it. */
  | { reencode: string; as: Storage };

export interface Fix {
  title: string;
  /** The intent is certain, and no command or permission starts to act. */
  safe: boolean;
  /** An editor's edit cannot set a file's mode or its line ends, so the server makes this fix itself. */
  onDisk?: boolean;
  changes(): Change[];
}

export interface Related {
  at: Span;
  message: string;
}

export interface Problem {
  /** The smallest span that shows the mistake. */
  at: Span;
  /** What is wrong, what the host does about it, and what to write. Plain text. */
  message: string;
  /** Where this case is more or less certain than the rule's usual one. */
  severity?: Severity;
  effect?: Effect;
  /** The best one first. */
  fixes?: Fix[];
  related?: Related[];
  /** For a mistake in a script: where its handlers name the script. It can be silenced there too. */
  startedAt?: Span[];
  /** The entry is overridden or dead, so an editor fades it. */
  faded?: boolean;
}

export type Report = (problem: Problem) => void;

/** Files by their path in a project; `~/` is the home folder and `/managed/` the managed one. A string is text. */
export type Example = Record<string, Json>;

export interface RuleInfo {
  /** Describes the mistake, and never changes once released. */
  name: string;
  severity: Severity;
  /** One sentence. */
  summary: string;
  /** What the host does and what to write instead, in a short paragraph of Markdown. */
  explanation: string;
  /** It is a habit, so a file gets one finding, whose fix mends every place. */
  oncePerFile?: boolean;
  /** Both run as tests: the bad one must give this finding, and the good one none of it and no warning. */
  examples: { bad: Example; good: Example; executable?: string[] };
}

export interface Rule<Subject> extends RuleInfo {
  check(subject: Subject, report: Report): void;
}

/** A rule together with what it is to look at. */
export interface Check {
  rule: RuleInfo;
  run(report: Report): void;
  /**
   * What a keystroke leaves to do, where that is less than everything: nothing, or only one node around the typed
   * string, which is then all that `run` need look at. What the check found elsewhere the last time is repeated.
   */
  redo?: 'nothing' | Span;
}

export function redoing(redo: Check['redo'], checks: Check[]): Check[] {
  for (const check of checks) check.redo = redo;
  return checks;
}

export function checksOf<Subject>(rules: readonly Rule<Subject>[], subject: Subject): Check[] {
  return rules.map((rule) => ({ rule, run: (report) => rule.check(subject, report) }));
}

/** The first mistake for which the host certainly rejects the whole file, however the rules are configured. */
export function rejectionIn(checks: readonly Check[]): Problem | undefined {
  const problems: Problem[] = [];
  for (const { rule, run } of checks) {
    run((problem) => {
      if (problem.effect === 'file-ignored' && (problem.severity ?? rule.severity) === 'error') problems.push(problem);
    });
    if (problems.length) break;
  }
  return problems[0];
}

/** What a mistake costs, for rules that several hosts or kinds of file share. */
export interface Loss {
  effect?: Effect;
  /** "Claude Code ignores this whole file, including 3 deny rules." */
  sentence: string;
  /** Mending the mistake makes a command or a permission start to act, so no fix for it is safe. */
  fixActivates: boolean;
}

/** Why a host ignores a file. The reason is a sentence. */
export interface Rejection {
  at: Span;
  reason: string;
  cause: 'encoding' | 'syntax' | 'form' | 'content';
}
