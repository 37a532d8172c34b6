// The pieces that a catalog of events, handlers, inputs and answers is written with.
import * as z from 'zod';
import type { Json } from '../base/json-value';
import type { Schema } from '../syntax/schema/meta';
import type { MatcherTarget } from './contract';

export type Members = Record<string, Schema>;

/** A member of an input. Its example is what a run fills in. */
export const like = (schema: z.ZodType, example: Json): Schema => schema.meta({ examples: [example] });
export const text = (example: string): Schema => like(z.string(), example);
export const oneOf = (values: readonly string[] = []): Schema => like(z.enum(values), values[0] ?? '');
export const anyObject = (): z.ZodType => z.record(z.string(), z.unknown());

/** A member that may be left out. */
export const maybe = (schema: z.ZodType, description?: string): z.ZodType =>
  description === undefined ? schema.optional() : schema.optional().meta({ description });

/** One that may be left out, and whose bad value just does nothing. */
export const lax = (schema: z.ZodType, description: string): z.ZodType =>
  schema.optional().meta({ description, onInvalid: 'drop' });

export const onTool = (member = 'tool_name'): MatcherTarget => ({ member, noun: "the tool's name", kind: 'tool' });

/** `values` are all that there are, with spaces between them. */
export function onValue(member: string, noun: string, values: string): MatcherTarget {
  return { member, noun, kind: 'closed', values: values.split(' ') };
}

/** Advice on the fields that people bring along from Claude Code, for a host that lacks them. */
export const BORROWED_FIELDS = [
  [
    /^(if|when|conditions?)$/,
    "The hook runs for every call that the matcher selects: test the input in the hook's script.",
  ],
  [/^args$/, 'Put the arguments in the command.'],
  [/^(enabled?|disabled?)$/, 'The hook runs whatever it says.'],
] as const;
