// The members that an answer can have at one place, for one event.
import { lookUp } from '../../base/json-value';
import { perObject } from '../../base/memo';
import { unwrap, type Schema } from '../../syntax/schema/meta';
import type { HookGroup } from '../model';

/** The event that an answer is for. */
export type Answered = Pick<HookGroup, 'dialect' | 'event'>;

/** Each name with its schemas, of which a union may give several. */
type Members = ReadonlyMap<string, readonly Schema[]>;

export const SPECIFIC = 'hookSpecificOutput';
export const EVENT_NAME = 'hookEventName';

/** The values of an enum or a literal. */
export const valuesOf = (schema: Schema): string[] =>
  [...(unwrap(schema)._zod.values ?? [])].filter((value) => typeof value === 'string');

/** Of a union, the options that are for this event. */
function shapesOf(schema: Schema, event: string): Record<string, Schema>[] {
  const { def } = unwrap(schema)._zod;
  if (def.type === 'union') return def.options.flatMap((option) => shapesOf(option, event));
  if (def.type === 'nullable') return shapesOf(def.innerType, event);
  if (def.type !== 'object') return [];
  const named = lookUp(def.shape, EVENT_NAME);
  const events = named ? valuesOf(named) : [];
  return events.length && !events.includes(event) ? [] : [def.shape];
}

function membersAt(root: Schema, event: string, path: readonly string[]): Members {
  let schemas = [root];
  const shapes = (): Record<string, Schema>[] => schemas.flatMap((schema) => shapesOf(schema, event));
  for (const key of path) schemas = shapes().flatMap((shape) => lookUp(shape, key) ?? []);
  const members = new Map<string, Schema[]>();
  for (const [key, schema] of shapes().flatMap((shape) => Object.entries(shape)))
    members.set(key, [...(members.get(key) ?? []), schema]);
  return members;
}

const knownMembers = perObject<Schema, Map<string, Members>>(() => new Map());

/** The member at the top of an answer that holds the reason for a refusal. */
export function reasonKeyOf(answered: Answered): string | undefined {
  const known = answerMembers(answered, []);
  return answered.dialect.answers.reasons.findLast(([name = '', below]) => !below && known.has(name))?.[0];
}

export function answerMembers({ dialect, event }: Answered, path: readonly string[]): Members {
  const root = dialect.answers.schema(event);
  const [known, key] = [knownMembers(root), [event, ...path].join('\0')];
  const members = known.get(key) ?? membersAt(root, event, path);
  // Only the schema's own paths are kept, since a script can write any.
  if (members.size) known.set(key, members);
  return members;
}
