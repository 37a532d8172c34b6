// What a host gives the core. docs/architecture.md shows how to add one.
import type { Config } from './config/config';
import type { Path } from './json-value';
import type { Presenter } from './presenter';
import type { Call, Explanation, Resolution, StackChoice, StackRequest } from './resolution';
import type { Check, RuleInfo } from './rule';
import type { JsonSchema } from './schema/json-schema';
import type { Schema } from './schema/meta';
import type { Source, Span } from './source';
import type { Cursor, Node, Tree } from './syntax/tree';
import type { Trial } from './trial';
import type { Workspace } from './workspace';

/** A piece of a hover. A bare string is our own Markdown; whatever comes from a file goes in as `code` or `text`. */
export type Inline = string | { code: string } | { text: string } | { link: Span };
export type Paragraph = readonly Inline[];

export interface Completion {
  label: string;
  /** What it replaces; inside a string, from `inString`. */
  replaces: Span;
  /** As it is to be written in the passage. Defaults to the label. */
  text?: string;
  /** What the text that it replaces is compared with. Defaults to the label. */
  filter?: string;
  /** `text` has tab stops. */
  snippet?: boolean;
  kind: 'key' | 'value' | 'tool' | 'file' | 'folder' | 'variable' | 'snippet';
  detail?: string;
  documentation?: Inline;
  /** There is more to choose once it is accepted, as after a folder. */
  continues?: boolean;
}

export interface KeyAdvice {
  /** Lower is offered first. A key without advice has 0. */
  rank: number;
  detail?: string;
}

/** A short remark after a value, such as the name of the file that overrides it. */
export interface Hint {
  after: Node;
  label: string;
  target?: Span;
}

/** A part of a file that is ours. Hover and completion say what the schema says of it, and no more. */
export interface Region {
  tree: Tree;
  schema(): JsonSchema;
}

/** A handler that can be run by itself. */
export interface HandlerTrial {
  at: Span;
  /** Where it runs. */
  folder: string;
  /** One that reaches it, for the user to edit. */
  call: Call;
  plan(call: Call, present: Presenter): Trial;
}

/** A file as its host sees it. */
export interface HostDocument {
  source: Source;
  regions: readonly Region[];
  /** The whole file is the host's JSON, so outline, folding and formatting are ours to give. */
  ownsJson?: boolean;
  /** Texts outside the regions that no output may show. */
  secrets?(): string[];
  checks(): Check[];
  /** Follows the schema's description: how the key merges, and what happens to it here. */
  hover?(cursor: Cursor): Paragraph[];
  /** Adds to what the schema offers. The offset is into the file; there is no cursor outside the regions. */
  complete?(cursor: Cursor | undefined, offset: number): Completion[];
  /** About a key that the schema offers, by the path that it would have. */
  adviseOnKey?(path: Path): KeyAdvice | undefined;
  definition?(cursor: Cursor): Span[];
  hints?(): Hint[];
  trials?(): HandlerTrial[];
}

export interface FilePattern {
  glob: string;
  /** For names that other tools use too: the source of a regular expression, with flag `m`, that the text must match. */
  contains?: string;
}

export interface Host {
  /** Its name in `--host` and in JSON. */
  id: string;
  title: string;
  /** The release whose behaviour is modelled. */
  follows?: string;
  /** Files whose presence makes an editor start the server. */
  filePatterns: readonly FilePattern[];
  rules: readonly RuleInfo[];
  /** Written to `schemas/<name>.schema.json`. */
  schemas(): Record<string, Schema>;
  /** The host's own members of `hookline.json`. */
  configMembers?(): Record<string, Schema>;
  /** Findings and links for those members, beyond what their schemas say. */
  inConfig?(config: Config, workspace: Workspace): Pick<HostDocument, 'checks' | 'definition'>;
  /** Undefined for a file that is not this host's. It is asked about every file, so it must say no quickly. */
  open(path: string, workspace: Workspace): HostDocument | undefined;
  /** What there is to resolve for an agent that starts in this folder. */
  stacks?(folder: string, workspace: Workspace): StackChoice[];
  /** Throws a `UsageError` for a request that makes no sense. */
  resolve?(request: StackRequest, workspace: Workspace, present: Presenter): Resolution;
  /** Adds to another host's resolution. */
  extend?(resolution: Resolution, request: StackRequest, workspace: Workspace, present: Presenter): Partial<Resolution>;
  explain?(call: Call, request: StackRequest, workspace: Workspace, present: Presenter): Explanation;
  /** Calls for a user to start from when asking for an explanation. */
  sampleCalls?(): Call[];
  /** Plans to run the hooks that `explain` lists. It starts nothing. */
  trial?(call: Call, request: StackRequest, workspace: Workspace, present: Presenter): Trial;
}

/** The user asked for something that cannot be done; the message says what to do instead. */
export class UsageError extends Error {}
