// What a catalog may say about a key through zod's `.meta()`. A host adds its own keywords, such as a merge rule.
import * as z from 'zod';
import type { Json } from '../../base/json-value';

export interface Snippet {
  label: string;
  description?: string;
  /** Strings may hold tab stops, as in `${1:Bash}`; a literal `$` is written `\\$`. */
  body: Json;
}

declare module 'zod' {
  interface GlobalMeta {
    /** A bad value here costs only this value, or turns into another. Otherwise it costs whatever holds it. */
    onInvalid?: 'drop' | { use: Json };
    /** What a valid value looks like, where the type does not say: "a time such as 22:00". */
    expected?: string;
    /** One for each value of an enum, in order. */
    enumDescriptions?: readonly string[];
    deprecationMessage?: string;
    snippets?: readonly Snippet[];
  }
}

// `conform` walks objects itself, so the parsers that zod would generate for them only cost time.
z.config({ jitless: true });

export type Schema = z.core.$ZodType;
export type Meta = z.GlobalMeta;

function wrapped(schema: Schema): Schema | undefined {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === 'optional' || def.type === 'default') return def.innerType;
  return def.type === 'lazy' ? (schema as z.ZodLazy)._zod.innerType : undefined;
}

/** The schema without `optional`, `default` and `lazy` around it. */
export function unwrap(schema: Schema): z.core.$ZodTypes {
  const inner = wrapped(schema);
  return inner ? unwrap(inner) : (schema as z.core.$ZodTypes);
}

export function metaOf(schema: Schema): Meta {
  const inner = wrapped(schema);
  const meta = z.globalRegistry.get(schema);
  return inner ? { ...metaOf(inner), ...meta } : (meta ?? {});
}
