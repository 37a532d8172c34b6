// What `resolve` and `explain` answer, on the command line and over the protocol alike. Members are only ever added.
import type { Json, JsonObject } from '../base/json-value';

/** Lines start at 1. */
export interface Place {
  layer: string;
  file: string;
  line: number;
  /** Only from `hookline/resolveActionable`, like the next two: the name by which to ask for a change to it. */
  entry?: string;
  /** For a hook that can be switched. */
  isSwitchedOff?: boolean;
  findings?: { rule: string; severity: string; message: string; faded?: boolean }[];
}

export interface LayerReport {
  /** Unique among the layers of one resolution. */
  name: string;
  file: string;
  /** For a plugin, the folder that has all its files. */
  folder?: string;
  status: 'loaded' | 'missing' | 'ignored';
  /** It is ignored by design, and through no fault of its own. */
  leftOut?: boolean;
  reason?: string;
  /** Where the reason, or a layer that shares its file, is written. */
  line?: number;
}

export interface PlacedValue extends Place {
  value: Json;
}

export interface Origin extends Place {
  /** The values of other layers that lose to this one, or that repeat it. */
  overrides: PlacedValue[];
  /** Why the value stays in the merge and still does nothing. */
  inert?: string;
}

/** A value that is written in a loaded layer and is not in the result. */
export interface Dropped extends PlacedValue {
  pointer: string;
  reason: string;
  /** Who deleted or displaced it. */
  by?: Place;
}

export interface HookReport extends Place {
  event: string;
  /** Null when none is written. */
  matcher: string | null;
  handler: JsonObject;
  active: boolean;
  /** Why it does not run. */
  reason?: string;
  /** For hosts whose hooks have names, or belong to named agents. */
  name?: string;
}

export interface PermissionReport extends Place {
  behavior: 'deny' | 'ask' | 'allow';
  rule: string;
  active: boolean;
  reason?: string;
}

/** One definition of an MCP server. Of several with one name, at most one is active. */
export interface McpServerReport extends Place {
  /** As its host lists it. */
  name: string;
  active: boolean;
  /** Why it does not start, or what it waits for. */
  reason?: string;
  /** The permission rule for all its tools. */
  tools: string;
  /** What its host keeps of it, with variables as they are written. */
  definition?: JsonObject;
}

/** A plugin's own settings file, as its reader gets it. */
export interface PluginSettingsReport {
  plugin: string;
  file: string;
  enabled: boolean;
  reason?: string;
  /** A default has no line. */
  settings: Record<string, { value: Json; line?: number }>;
}

export interface Resolution {
  host: string;
  /** The stack's name, where a host has several. */
  stack?: string;
  /** Lowest first. */
  layers: LayerReport[];
  effective: JsonObject;
  /** By JSON pointer into `effective`. */
  origins: Record<string, Origin>;
  dropped: Dropped[];
  /** In the order of the host's life cycle. */
  hooks: HookReport[];
  permissions?: PermissionReport[];
  mcpServers?: McpServerReport[];
  materialized?: JsonObject;
  /** By JSON pointer into `materialized`. */
  materializedOrigins?: Record<string, Origin>;
  pluginSettings?: PluginSettingsReport[];
  /** Files close by that look like layers and are not loaded. */
  notLoaded?: { file: string; reason: string }[];
  /** What the reader should know, such as what cannot be seen from files. */
  notes: string[];
}

/** One thing that can be resolved in a folder. */
export interface StackChoice {
  host: string;
  stack?: string;
  /** Though it has a name, it is what its host resolves when no stack is named. */
  default?: boolean;
  /** It has no files in this folder, and is listed for its layers outside any project. */
  fallback?: boolean;
  label: string;
  description?: string;
}

/** Which layers to resolve. Paths are absolute. */
export interface StackRequest {
  /** Where the agent starts. */
  folder: string;
  host?: string;
  stack?: string;
  /** Layer files given outright, lowest first. */
  layers?: string[];
  settings?: string;
  pluginDirs?: string[];
  /** For hooks that are run, as if the agent had been started with them. */
  variables?: Record<string, string>;
}

export type Verdict = 'allow' | 'ask' | 'deny' | 'unknown';

/** A tool call, or another event. */
export interface Call {
  event?: string;
  tool?: string;
  input?: JsonObject;
}

export interface Explanation {
  host: string;
  verdict: Verdict;
  reason: string;
  /** The permission rule that decides. */
  rule?: PermissionReport;
  /** Those that would run. */
  hooks: HookReport[];
  /** The event's other hooks, each with the reason why it would not. */
  skipped: HookReport[];
  /** What was assumed, and what may still change the verdict. */
  notes?: string[];
  /** After a run: the JSON that the hooks were given. */
  input?: JsonObject;
  /** After a run: one for each of `hooks`. */
  runs?: HookRun[];
  /** After a run: one of `runs` has `failed`, so `verdict` is not what its author had in mind. `reason` leads with it. */
  hookFailed?: boolean;
}

export type HookDecision = 'allow' | 'ask' | 'deny' | 'defer';

/** A hook that was run, and what its host makes of the result. */
export interface HookRun extends HookReport {
  /** `failed`: it could not be started or reached, or a signal ended it. */
  ended: 'exited' | 'answered' | 'timed-out' | 'failed' | 'cancelled' | 'not-run';
  exitCode?: number;
  /** The HTTP status. */
  status?: number;
  /** Or the body of the answer. */
  stdout?: string;
  /** Or why it failed. */
  stderr?: string;
  /** There was more output than is kept. */
  truncated?: boolean;
  milliseconds?: number;
  decision?: HookDecision;
  /** What reaches the model: a reason for blocking, feedback or context. */
  tells?: string;
  /** It crashed, did not start, or tried to answer in a way that does not count. */
  failed?: boolean;
  summary: string;
  /** What the hook seems to mean, and does not achieve. */
  slips: string[];
}
