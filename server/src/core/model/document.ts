// A file as a host sees it: what every feature of the editor asks for.
import type { Path } from '../base/json-value';
import type { JsonSchema } from '../syntax/schema/json-schema';
import { Source, type Span } from '../syntax/source';
import type { Cursor, Node, Tree } from '../syntax/tree';
import { Presenter } from './presenter';
import type { Call } from './resolution';
import type { TypedString } from '../syntax/typed-string';
import type { Check } from './rule';
import type { HookRunPlan } from './run-plan';

/** A piece of a hover. A bare string is our own Markdown; whatever comes from a file goes in as `code` or `text`. */
export type Inline = string | { code: string } | { text: string } | { link: Span };
export type Paragraph = readonly Inline[];

export interface Completion {
  label: string;
  /** What it replaces; inside a string, from `inString`. */
  replaces: Span;
  /** As it is to be written in the buffer. Defaults to the label. */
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
export interface RunnableHandler {
  at: Span;
  /** Where it runs. */
  folder: string;
  /** One that reaches it, for the user to edit. */
  call: Call;
  plan(call: Call, present: Presenter): HookRunPlan;
}

/** A hover outside the regions. */
export interface Remark {
  at: Span;
  paragraphs: Paragraph[];
}

/** A handler that starts a script. */
export interface Starter {
  /** Where it names the script. */
  at: Span;
  /** "PreToolUse · Bash" */
  label: string;
  runnable?: RunnableHandler;
}

/** A file as its host sees it. */
export interface HostDocument {
  source: Source;
  regions: readonly Region[];
  /** The whole file is the host's JSON, so outline, folding and formatting are ours to give. */
  ownsJson?: boolean;
  /** Texts outside the regions that no output may show. */
  secrets?(): string[];
  /** Its host keeps all of the file. Between two such versions, `checks` is told of an edit within one string. */
  isSteady?: boolean;
  /** The same rules in the same order, with or without `typed`. */
  checks(typed?: TypedString): Check[];
  /** Follows the schema's description: how the key merges, and what happens to it here. */
  hover?(cursor: Cursor): Paragraph[];
  /** For a file with no regions, such as a script. The first is shown. */
  hoverAt?(offset: number): Remark[];
  /** Adds to what the schema offers. The offset is into the file; there is no cursor outside the regions. */
  complete?(cursor: Cursor | undefined, offset: number): Completion[];
  /** About a key that the schema offers, by the path that it would have. */
  adviseOnKey?(path: Path): KeyAdvice | undefined;
  definition?(cursor: Cursor): Span[];
  hints?(): Hint[];
  runnableHandlers?(): RunnableHandler[];
  starters?(): Starter[];
}

/** One file as all its hosts see it. The first has the last word on its schema and on the order of its keys. */
export function joinDocuments(documents: readonly HostDocument[]): HostDocument | undefined {
  const [first, second] = documents;
  if (!first || !second) return first;
  const joined: Record<string, unknown> = { ...(Object.assign({}, ...documents.toReversed()) as HostDocument) };
  // Every other method gives a list.
  for (const name of Object.keys(joined).filter((key) => typeof joined[key] === 'function' && key !== 'adviseOnKey')) {
    const methods = documents.flatMap(
      (document) => (Reflect.get(document, name) ?? []) as (...args: unknown[]) => unknown[],
    );
    joined[name] = (...args: unknown[]) => methods.flatMap((method) => method(...args));
  }
  const regions = documents.find((document) => document.regions.length > 0)?.regions ?? [];
  return { ...(joined as unknown as HostDocument), regions };
}
