// What one event of a host promises: what selects its hooks, and what their results do. Catalogs fill these in.
import type { HookDecision } from '../model/resolution';

export interface MatcherSyntax {
  /** The texts that are not compiled, and match everything. */
  matchAll: readonly string[];
  /** A matcher of this form is a list of exact names. */
  nameList?: RegExp;
  /** What reads any other. `re2` stands for Go's and Rust's, which have no look-around. */
  engine: 'javascript' | 're2' | 'exact';
  /** A regular expression must match the whole name. */
  anchored?: boolean;
  /** Blanks around the matcher do not count. */
  trims?: boolean;
  /** An empty matcher is a mistake. */
  refusesEmpty?: boolean;
  /** A tool's other names count only in a list, not for a regular expression. */
  aliasesOnlyInLists?: boolean;
}

/** What an event tests its matcher against. */
export interface MatcherTarget {
  /** As in "matched against the tool's name". */
  noun: string;
  /** The member of the event's input that holds it. */
  member: string;
  kind: 'tool' | 'closed' | 'open';
  /** For `closed`, all the values that there are; for `open`, those that are built in. */
  values?: readonly string[];
  /** Where it is not the dialect's. */
  syntax?: MatcherSyntax;
  /** The matcher also lists the files to watch, and is tested against a file's name without its folder. */
  watchesFiles?: boolean;
}

/** A member of an answer that decides. */
export interface DecisionField {
  path: readonly string[];
  /** By the value that is written. */
  values: Readonly<Record<string, HookDecision>>;
}

export interface EventContract {
  description: string;
  /** It is another spelling of this event: the hooks of both run, each with its own input. */
  sameAs?: string;
  /** Left out when the event ignores its matcher. */
  matcher?: MatcherTarget;
  /** The types of handler that run; left out when all do. */
  handlers?: readonly string[];
  /** It rests on the documentation alone, because a scripted session does not reach this event. */
  unmeasured?: boolean;
  /** What a blocking exit code stops; left out when it stops nothing. */
  blocks?: string;
  /** What its hooks let through or block, as in "every call". */
  guards?: string;
  /** Its hooks may be all that guards a permission: see `file-if-guard` in the dialect. */
  protectsPermission?: boolean;
  hasToolCall?: boolean;
  /** Blocking sends an agent back to work. Neither `onFailure` nor a missing script does that. */
  resumes?: boolean;
  /** In a plugin, a missing script's exit code does not block here either. */
  forgivesMissingPluginScript?: boolean;
  /** The variables that only this event's commands get. Each names a scratch file. */
  variables?: readonly string[];
  /** Seconds for a command, HTTP or MCP handler, where the usual default does not apply. */
  timeout?: number;
  /** Seconds to which any longer timeout is cut. */
  longestTimeout?: number;
  /** The members of an answer that decide here, before those of the dialect. */
  decisions?: readonly DecisionField[];
  /** The user is asked unless a hook answers, and no exit code is an answer. This is the JSON that denies. */
  asksUnless?: string;
  /** Any failure of a hook blocks, since the hook does the work itself. */
  failureBlocks?: boolean;
  /** What such a hook must print, as in "the path of the new worktree". */
  result?: string;
  /** The action is over, so what would block is only handed to the model. */
  givesFeedback?: boolean;
  /** Plain text on stdout reaches the model. */
  stdoutIsContext?: boolean;
  /** Plain text on stdout makes the hook count as failed. */
  stdoutNeedsJson?: boolean;
  /** The agent has had no turn in which to change its folder: at all, or under this matcher. */
  runsAtStart?: true | string;
  /** The event that it becomes in a subagent's own file. */
  inSubagent?: string;
  /** Its hooks can add files to watch. */
  addsWatchedFiles?: boolean;
  /** Managed hooks run first. The others get the input as those leave it, and do not run if one blocks. */
  managedGoFirst?: boolean;
}
