// Words and fixes for a mismatch, the same for every host.
import * as z from 'zod';
import { changeValue } from '../fixes';
import type { Json } from '../json-value';
import type { Fix } from '../rule';
import type { Span } from '../source';
import { removeEntry, renameMember, replaceValue } from '../syntax/edits';
import { asWritten } from '../syntax/print';
import { describeKind, headOf, rawText, hidesEarlier, valueOf, type Member, type Node } from '../syntax/tree';
import { capitalized, nearestName, quote, sameName } from '../wording';
import type { Mismatch } from './conform';
import { choicesOf, kindsOf } from './describe';

/** How a message names a node: `"timeout"`, `this entry of "deny"`. */
export function nameOf(node: Node): string {
  if (node.name) return quote(node.name.value);
  if (!node.parent) return 'the top level';
  return node.parent.name ? `this entry of ${nameOf(node.parent)}` : 'this entry';
}

export function mismatchSpan({ kind, node }: Mismatch): Span {
  return kind === 'name' ? (node.name ?? node) : headOf(node);
}

/** A sentence that says what is wrong, but not what the host does about it. */
export function mismatchSentence({ kind, node, member, expected, schema }: Mismatch): string {
  const name = capitalized(nameOf(node));
  if (kind === 'missing') return `${name} needs ${quote(member ?? '')}: ${expected}.`;
  if (kind === 'name') return `${name} is not a valid name here, which must be ${expected}.`;
  if (!kindsOf(schema).includes(node.kind)) return `${name} must be ${expected}, not ${describeKind(node.kind)}.`;
  return `${name} must be ${expected}.`;
}

/** The same value as another type: `"30"` as 30, 30 as `"30"`. */
function retyped(node: Node): Json | undefined {
  if (node.kind === 'number' || node.kind === 'boolean') return rawText(node);
  if (node.kind !== 'string') return undefined;
  if (/^(true|false)$/i.test(node.value)) return node.value.toLowerCase() === 'true';
  return /^-?\d+(\.\d+)?$/.test(node.value) ? Number(node.value) : undefined;
}

/**
 * Fixes for a mismatch. `wakes` says whether mending it would make a command or a permission start to act,
 * which no safe fix may do.
 */
export function mismatchFixes({ kind, node, schema }: Mismatch, wakes: boolean): Fix[] {
  const accepts = (value: Json): boolean => z.safeParse(schema, value).success;
  const choices = choicesOf(schema).filter((choice) => typeof choice === 'string');
  const write = (value: Json, certain: boolean): Fix[] => [{ ...changeValue(node, value), safe: certain && !wakes }];
  if (kind === 'missing') return [];
  if (kind === 'name') return renameFixes(node as Member, choices, wakes);
  const converted = retyped(node);
  if (converted !== undefined && accepts(converted)) return write(converted, true);
  const meant = node.kind === 'string' && nearestName(node.value, choices);
  if (meant) return write(meant, sameName(node.value, choices) === meant);
  if (node.kind === 'null' && node.parent) {
    return [
      { title: `Remove ${nameOf(node)}`, safe: !wakes && !hidesEarlier(node), changes: () => [removeEntry(node)] },
    ];
  }
  if (!kindsOf(schema).includes('array') || !accepts([valueOf(node)])) return [];
  return [{ title: 'Put it in a list', safe: !wakes, changes: () => [replaceValue(node, [asWritten(node)])] }];
}

/** Renames a member to the known name that it is a slip for, unless its object has that one already. */
export function renameFixes(member: Member, known: readonly string[], wakes: boolean): Fix[] {
  const meant = nearestName(member.key, known);
  if (!meant || (member.parent?.kind === 'object' && member.parent.members.has(meant))) return [];
  const safe = !wakes && sameName(member.key, known) === meant;
  return [{ title: `Rename to ${quote(meant)}`, safe, changes: () => [renameMember(member, meant)] }];
}
