// How one host writes and runs hooks. It is data from the host's catalog, and all that hooks/ knows of that host.
import type * as z from 'zod';
import { lookUp, type JsonObject } from '../base/json-value';
import { perObject } from '../base/memo';
import type { Schema } from '../syntax/schema/meta';
import type { Node } from '../syntax/tree';
import type { DecisionField, EventContract, MatcherSyntax } from './contract';

/** The members that hosts' handlers share. A dialect's schema says which of them it has. */
export interface HandlerValue {
  type: string;
  command?: string;
  args?: string[];
  shell?: string;
  env?: Record<string, string>;
  url?: string;
  headers?: Record<string, string>;
  allowedEnvVars?: string[];
  prompt?: string;
  server?: string;
  tool?: string;
  input?: Record<string, unknown>;
  if?: string;
  timeout?: number;
  once?: boolean;
  async?: boolean;
  asyncRewake?: boolean;
  onFailure?: string;
}

export interface HandlerType {
  /** It has `type` as a literal. */
  schema(): z.ZodObject;
  /** The default, in seconds. */
  timeout: number;
  /** The members of a new handler, with tab stops from `$2`. */
  snippet: JsonObject;
}

/** By tool, its fields with their descriptions. */
export type ToolFields = Readonly<Record<string, Readonly<Record<string, string>>>>;

export interface ToolCatalog {
  /** The built-in tools, the most used first. */
  descriptions: Readonly<Record<string, string>>;
  /** Other names that a matcher accepts for them. */
  aliases?: Readonly<Record<string, string>>;
  /** Tools that earlier releases had, each with the one that does its work now. */
  retired?: Readonly<Record<string, string>>;
  /** The tool that another agent's name, or a guess, stands for. */
  meantBy?(name: string): string | undefined;
  /** The name here for one that is another agent's: empty where there is no such tool, undefined for any other name. */
  translate?(name: string): string | undefined;
  /** MCP tools are named `mcp__SERVER__TOOL`. */
  hasMcpNames?: boolean;
  /** The tool that runs commands, and those that change files. */
  shell: string;
  editing: readonly string[];
  /** The fields of `tool_input` and of `tool_response`, for the tools where all are known. */
  inputs?: ToolFields;
  responses?: ToolFields;
  /** A harmless input of each common tool. */
  samples?: Readonly<Record<string, JsonObject>>;
}

export type FaultKind =
  | 'hooks-not-object'
  | 'hooks-in-hooks'
  | 'event-outside-hooks'
  | 'unknown-event'
  | 'hook-list-expected'
  | 'handler-without-group'
  | 'group-in-group'
  | 'invalid-group'
  | 'matcher-not-string'
  | 'empty-matcher'
  | 'invalid-handler';

/**
 * What a host drops for a malformed entry. `file-if-guard`: the file where the entry may guard a permission. `event`:
 * all hooks of its event, in every layer. `nothing`: it reads the entry as it is meant.
 */
export type Dropping = 'nothing' | 'entry' | 'event' | 'file' | 'file-if-guard';

export interface ShellDialect {
  /** `sh` may be dash. `user` is whatever `$SHELL` names. */
  program: 'sh' | 'bash' | 'user';
  /** The variable that tells the host where Git Bash is on Windows. */
  gitBashVariable?: string;
  /** The exit code of a command that does not parse; 2 when left out. */
  syntaxErrorCode?: number;
  /** With `args`, `command` is a program that starts without a shell. */
  hasExecForm?: boolean;
  /** The member of a handler that names the folder to run in. */
  folderKey?: string;
  /** Commands run in the agent's current folder, which its own `cd` changes. */
  followsCd?: boolean;
  /** The agent may be started anywhere, so a relative path is only likely to start at the project. */
  startsAnywhere?: boolean;
  /** The host replaces `$NAME` of its own variables with the value in quotes, before the shell sees the command. */
  quotesVariables?: boolean;
}

/** The variables that a host sets for a command. The first name of each kind is the one to suggest. */
export interface HookVariables {
  project?: readonly string[];
  /** Where no variable holds the project's folder: the command that prints it. */
  projectCommand?: string;
  pluginRoot?: readonly string[];
  pluginData?: readonly string[];
  sessionId?: string;
  others?: readonly string[];
}

export interface AnswerDialect {
  /** The JSON that is understood on stdout. */
  schema(event: string): Schema;
  /** The exit codes that block. */
  blocksOn: { only: readonly number[] } | { allBut: readonly number[] };
  /** Such a code blocks only together with text on stderr, or with output that is not JSON. */
  exitNeeds?: 'stderr' | 'plain-text';
  /** JSON counts only with exit code 0. */
  needsSuccess?: boolean;
  /** With nothing on stdout, stderr is read in its place. */
  readsStderr?: boolean;
  /** The model is told a reason only from JSON, even with a blocking exit code. */
  reasonNeedsJson?: boolean;
  /** `hookEventName` may name any event. */
  ignoresEventName?: boolean;
  /** `"continue": false` also blocks what the event is about. */
  stopBlocks?: boolean;
  decisions: readonly DecisionField[];
  /** Where the reason for a decision may stand, the most telling first. */
  reasons: readonly (readonly string[])[];
  /** Where text for the model stands. Left out where answers are not modelled, and so not judged. */
  context?: readonly string[];
  /** Where a new input for the call stands; `hookSpecificOutput.updatedInput` when left out. */
  rewrite?: readonly string[];
}

export interface HookDialect {
  /** The host's id, and its name in a sentence. */
  host: string;
  title: string;
  /** Who is told what a hook says: "Claude" or "the model". */
  agent: string;
  version?: string;
  /** In the order of a session's life. */
  events: Readonly<Record<string, EventContract>>;
  /** The events before and after a tool call. */
  toolEvents: { before: string; after: string };
  /** The events to offer first. */
  commonEvents?: readonly string[];
  /** What other agents call an event of this one. Keys are in lower case, without `_`. */
  foreignEvents?: Readonly<Record<string, string>>;
  tools: ToolCatalog;
  matchers: MatcherSyntax;
  /** By the value of `type`. */
  handlers: Readonly<Record<string, HandlerType>>;
  /** Handlers may stand in an event's list with no group, and may have a matcher of their own. */
  isFlat?: boolean;
  /** They must. */
  hasNoGroups?: boolean;
  /** The type of a handler that names none. */
  defaultType?: string;
  /** Where they are not just `command` and `timeout`: the members that hold these. The first that is written counts. */
  commandKeys?: readonly string[];
  timeoutKeys?: readonly string[];
  /** The same for the command on Windows. */
  windowsKeys?: readonly string[];
  /** What a handler that loads amounts to, where its members do not mean what `HandlerValue`'s do. */
  normalize?(handler: HandlerValue, written: JsonObject): HandlerValue;
  /** The members of a group besides `matcher` and `hooks`. */
  groupMembers?(): Record<string, Schema>;
  /** Keys under `hooks` that are no events, and no mistakes in the hooks. */
  besideEvents?: readonly string[];
  timeoutUnit: 'seconds' | 'milliseconds';
  /** What does the job of a field that handlers lack here. Names are in lower case, without `-` and `_`. */
  fieldAdvice?: readonly (readonly [name: RegExp, advice: string])[];
  drops: { usually: Dropping } & Partial<Record<FaultKind, Dropping | ((node: Node) => Dropping)>>;
  /** Handlers that agree in this run once for an event. Left out where each runs. */
  identityOf?(handler: HandlerValue): unknown;
  /** Of those it is the first that runs, not the last. */
  firstRepeatRuns?: boolean;
  /** Hooks run one after the other, and none runs after one that blocks. */
  runsInTurn?: boolean;
  shell: ShellDialect;
  variables: HookVariables;
  /** The members of an event's input. A member's first example is what a run fills in. Left out where unknown. */
  inputOf?(event: string): Record<string, Schema>;
  /** The members of the input that hold a call, where they are not `tool_name` and `tool_input`. */
  callMembers?: { tool: string; input: string };
  answers: AnswerDialect;
  /** What differs on one event. A group of hooks has the dialect of its event: see `dialectOn`. */
  on?(event: string): Partial<HookDialect>;
}

const dialectsByEvent = perObject(
  (dialect: HookDialect) =>
    new Map(Object.keys(dialect.events).map((event) => [event, { ...dialect, ...dialect.on?.(event) }])),
);

export function dialectOn(dialect: HookDialect, event: string): HookDialect {
  return (dialect.on && dialectsByEvent(dialect).get(event)) ?? dialect;
}

export const contractOf = ({ events }: HookDialect, event: string): EventContract | undefined => lookUp(events, event);

/** The one name of an event that has two spellings. */
export const occasionOf = (dialect: HookDialect, event: string): string => contractOf(dialect, event)?.sameAs ?? event;

export const eventNamesOf = perObject(({ events }: HookDialect): string[] => Object.keys(events));

/** The events that have this among the fixed values of their matcher. */
export function eventsWithValue(dialect: HookDialect, value: string): string[] {
  return eventNamesOf(dialect).filter((name) => contractOf(dialect, name)?.matcher?.values?.includes(value));
}

export const toolNamesOf = perObject(({ descriptions }: ToolCatalog): string[] => Object.keys(descriptions));

/** Every name under which a built-in tool can be meant today. */
export const toolSpellingsOf = perObject((tools: ToolCatalog): string[] => [
  ...toolNamesOf(tools),
  ...Object.keys(tools.aliases ?? {}),
]);

export const resolveAlias = ({ aliases = {} }: ToolCatalog, name: string): string => lookUp(aliases, name) ?? name;

export const successorOf = ({ retired = {} }: ToolCatalog, name: string): string | undefined => lookUp(retired, name);

export function aliasesOf({ aliases = {} }: ToolCatalog, tool: string): string[] {
  return Object.keys(aliases).filter((alias) => aliases[alias] === tool);
}

/** The types of handler that have a field. */
export function typesWith({ handlers }: HookDialect, field: string): string[] {
  return Object.entries(handlers).flatMap(([type, { schema }]) => (Object.hasOwn(schema().shape, field) ? [type] : []));
}

export const hasField = (dialect: HookDialect, field: string): boolean => typesWith(dialect, field).length > 0;

export function isBlockingExit({ answers: { blocksOn } }: HookDialect, code: number): boolean {
  return 'only' in blocksOn ? blocksOn.only.includes(code) : !blocksOn.allBut.includes(code);
}

/** "Claude Code 2.1.358" */
export const releaseOf = ({ title, version }: HookDialect): string => (version ? `${title} ${version}` : title);
