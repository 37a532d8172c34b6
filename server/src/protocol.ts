// Hookline's own requests, typed once for the server and for any client. Only ever added to.
import type { Range, WorkspaceEdit } from 'vscode-languageserver/node';
import type { Act, ActionableResolution, CommandMatch, EntryId, TidyReport } from './core/model/acting';
import type { CallChoices, Overview } from './core/model/editor-answers';
import type { HookPlace, NewHookReport, NewHookRequest, RecipeInfo, RecipeLanguage } from './core/model/recipes';
import type { Call, Explanation, Resolution, StackChoice, Verdict } from './core/model/resolution';
import type { ScenarioResult } from './core/model/scenarios/result';

export type * from './core/base/json-value';
export type * from './core/model/acting';
export type * from './core/model/editor-answers';
export type * from './core/model/resolution';
export type * from './core/model/scenarios/result';
// For a client to read and word the answers as the command line does.
export { fromPointer, isJsonObject, lookUp, toPointer, valueAt } from './core/base/json-value';
export { handlerLabel, howItEnded, labelledMembers } from './core/model/hook-labels';
export { stateOf } from './core/model/layer-state';
export { count } from './core/base/wording';

export interface InitializationOptions {
  /** Stands in for the system's managed folder. */
  managedDir?: string;
}

export interface FolderParams {
  /** The folder in which the agent starts. Every `file` in an answer is relative to it. */
  uri: string;
}

export interface ResolveParams extends FolderParams {
  host?: string;
  stack?: string;
  showSecrets?: boolean;
}

export interface ExplainParams extends ResolveParams, Call {}

/** A handler in a file, by one of: where it starts, its first line (from 1), or a JSON pointer, which outlasts edits. */
export interface HandlerPlace {
  uri: string;
  offset?: number;
  line?: number;
  pointer?: string;
}

/** Also the argument of the `TRY_HANDLER` command. */
export interface RunParams extends ExplainParams {
  /** Runs only this one. */
  handler?: HandlerPlace;
}

export interface PreparedRun {
  /** As it was given; or, for a handler alone, one that reaches it. */
  call: Call;
  /** For a handler alone, it lists no other. */
  explanation: Explanation;
  canRun: boolean;
  /** The URIs of the scripts that a run would start. */
  scripts: string[];
  handler?: HandlerPlace;
}

export interface RunPlan {
  /** Each command or request, exactly and with nothing masked. */
  commands: string[];
  /** The names of the variables that settings give those commands. */
  variables: string[];
}

export interface ActParams extends ResolveParams {
  act: Act;
}

export interface ActResult {
  /** What is to be done, and the same once it is done. */
  title: string;
  done: string;
  /** What else would change. A client shows these before it makes the edit. */
  warnings: string[];
  edit: WorkspaceEdit;
  /** The edited files; a new one has no `before`. Saved in this order, they lose nothing if the client stops between two. */
  files: { uri: string; before?: string; after: string }[];
  /** With an entry for each removal. */
  tidy?: TidyReport & { entries: EntryId[] };
}

/** The `data` of a code action that moves, removes or switches, for a client that shows the warnings itself. */
export interface ActData {
  params: ActParams;
  /** Without the warnings. */
  title: string;
}

export interface NewHookParams extends FolderParams, NewHookRequest {}

/** In each list, the likeliest choice comes first. */
export interface RecipeOffer {
  hosts: {
    host: string;
    title: string;
    recipes: RecipeInfo[];
    events: { name: string; description: string }[];
    places: Pick<HookPlace, 'layer' | 'file'>[];
  }[];
  languages: { language: RecipeLanguage; needs: string; installed: boolean }[];
}

export interface CheckWorkspaceResult {
  files: number;
  errors: number;
  warnings: number;
}

export interface Requests {
  /** Never empty, since the default host is always listed. So `orDefault` changes nothing. */
  'hookline/stacks': { params: FolderParams & { orDefault?: boolean }; result: StackChoice[] };
  'hookline/resolve': { params: ResolveParams; result: Resolution };
  'hookline/explain': { params: ExplainParams; result: Explanation };
  /** What `hookline/run` would start. It starts nothing. */
  'hookline/planRun': { params: RunParams; result: RunPlan };
  /** Runs hooks, if the plan is still the one that the user confirmed. Cancelling the request ends them. */
  'hookline/run': { params: RunParams & { confirmed: RunPlan }; result: Explanation };
  /** Tools to offer, each with a sample of its input. */
  'hookline/sampleCalls': { params: ResolveParams; result: Call[] };
  /** Every event and tool, with the members of its input. Null for a host that cannot explain a call. */
  'hookline/callChoices': { params: ResolveParams; result: (CallChoices & { title: string }) | null };
  /** All that is known of a call before its hooks run. It starts nothing. */
  'hookline/prepareRun': { params: RunParams; result: PreparedRun };
  /** A stack's hooks and layers, each with its errors and warnings. */
  'hookline/overview': { params: ResolveParams; result: Overview };
  /** Those of one scenario file. */
  'hookline/scenarios': { params: { uri: string }; result: { name: string; range: Range }[] };
  /** Plays one of them as `hookline test` does, and so runs hooks. Cancelling the request ends them. */
  'hookline/runScenario': { params: { uri: string; index: number }; result: ScenarioResult };
  /** The edit that adds a scenario to the folder's file, and that file. */
  'hookline/saveScenario': {
    params: RunParams & { name: string; run?: boolean; expect: Verdict };
    result: { edit: WorkspaceEdit; uri: string };
  };
  /** As `hookline/resolve`, with what a client needs to act on it. */
  'hookline/resolveActionable': { params: ResolveParams; result: ActionableResolution };
  /** The edit that moves, removes, switches or tidies. It changes nothing by itself. */
  'hookline/act': { params: ActParams; result: ActResult };
  /** The permission rules that match a shell command, and the verdict on it. */
  'hookline/matchCommand': { params: ResolveParams & { command: string }; result: CommandMatch };
  /** The choices for a new hook. */
  'hookline/recipes': { params: FolderParams; result: RecipeOffer };
  /** Writes a recipe's files to disk, and runs nothing. `try` is a call that shows the hook at work. */
  'hookline/newHook': { params: NewHookParams; result: NewHookReport & { try: RunParams } };
  /** Publishes findings for the files that are not open too, and keeps them current. */
  'hookline/checkWorkspace': { params: { workDoneToken?: string | number }; result: CheckWorkspaceResult };
  /** A rule's page, as Markdown. */
  'hookline/rule': { params: { name: string }; result: string | null };
  'hookline/rules': { params: object; result: { name: string; severity: string; summary: string }[] };
  /** Null for a file that no host reads. `ownsJson`: the server reports its syntax errors and formats it. */
  'hookline/document': { params: { uri: string }; result: { ownsJson: boolean } | null };
}

export interface Notifications {
  /** Something that an earlier answer rests on has changed, in the editor or on disk. */
  'hookline/didChange': { params: undefined };
}

/** The kind of the code action that applies every safe fix. */
export const FIX_ALL = 'source.fixAll.hookline';

/** The command of the code lens on each handler, which the client carries out. */
export const TRY_HANDLER = 'hookline.tryHandler';

/** The command of the lens on a script. Its arguments are the script's URI and the handlers' locations. */
export const SHOW_HANDLER = 'hookline.showHandler';
