// The methods of built-in values. Their names do not clash between the languages, so one table serves both.
import type { Span } from '../../syntax/source';
import { ACTIONS } from './actions';
import { type Call, opaque } from './effects';
import { contains } from './conditions';
import { allReads, NO_GUARD } from './flow';
import { words } from './library';
import { getMember, keysOf, readField, readOutside, setMember } from './members';
import { placesOf } from './printed-json';
import type { Run } from './run';
import { part } from './syntax';
import {
  ABSENT,
  concatenate,
  derived,
  isEmpty,
  listOf,
  type Literal,
  MANUAL,
  stringOf,
  UNKNOWN,
  type Value,
} from './values';

const KEEPS_TEXT = new Set(words('strip lstrip rstrip trim trimStart trimEnd toString decode encode valueOf'));
const VISITS_ITEMS = new Set(words('forEach map flatMap filter find findLast findIndex some every'));
const ADDS_ITEMS = new Set(words('append push add unshift extend insert'));
const CHANGES_ITEMS = new Set(words('pop shift splice remove discard delete clear sort reverse update popitem'));
const MAX_ITEMS = 16;

export const anyOf = (run: Run, values: Value[]): Value => run.either(values.map((value) => ({ value, flows: [] })));

/** What a loop over this value is given. */
export function itemOf(run: Run, collection: Value, at: Span): Value {
  return run.map(collection, at, (value) => {
    if (value.kind === 'arguments') return readOutside(run, 'arguments', '@', at);
    if (value.kind === 'input' && value.read) return readField(run, value, '[]', at);
    if (value.kind === 'input') run.lose(at, 'input');
    if (value.kind !== 'list') return { ...derived(value), foreign: value.kind === 'unknown' && value.foreign };
    run.spend(value.items.length / 8);
    // A long table of patterns says nothing, and would be gone through at each use.
    if (value.items.length > MAX_ITEMS)
      return { ...derived(value), foreign: value.items.some(({ kind }) => kind === 'function') };
    return anyOf(run, value.open ? [...value.items, derived(value)] : value.items);
  });
}

/** Fills the holes of `%` and `format`. A match with a group is that character, escaped. */
export function fill(format: Literal, holes: RegExp, values: Value[]): Value {
  const [text, places] = [String(format.value), placesOf(format)];
  const piece = (start: number, end: number): Value => {
    const inner = part(format.inner, places[start]?.start ?? format.inner.end, places[end - 1]?.end ?? 0);
    return { kind: 'literal', value: text.slice(start, end), at: inner, inner };
  };
  const parts: Value[] = [];
  let [done, next] = [0, 0];
  for (const { 0: hole, 1: escaped, index } of text.matchAll(holes)) {
    parts.push(piece(done, escaped ? index + 1 : index));
    const value = /^(%s|\{\})$/.test(hole) ? values[next] : undefined;
    if (!escaped) parts.push(value ?? derived(...values));
    if (!escaped) next++;
    done = index + hole.length;
  }
  return concatenate([...parts, piece(done, text.length)]);
}

export function callMethod(call: Call, receiver: Value, name: string): Value {
  const { run, at, values } = call;
  const [first = ABSENT, second = ABSENT] = values;
  const isKeyed = (receiver.kind === 'input' && !receiver.raw) || receiver.kind === 'object';
  if (name === 'then') return run.callbacks.invoke(first, [receiver], at);
  if (receiver.kind === 'function' && name === 'call') return run.callbacks.invoke(receiver, values.slice(1), at);
  if (receiver.kind === 'function') return name === 'bind' && values.length < 2 ? receiver : opaque(call, true);
  if (KEEPS_TEXT.has(name) && /^(input|json|text|literal)$/.test(receiver.kind)) {
    return receiver.kind === 'literal' && stringOf(receiver)?.trim() !== receiver.value
      ? concatenate([receiver, UNKNOWN])
      : receiver;
  }
  if (receiver.kind === 'input' && receiver.raw) {
    // Taking off a byte-order mark, or a cap on the length, leaves the JSON as it is.
    if (/^(slice|substring)$/.test(name) && first.kind === 'literal' && first.value === 0) return receiver;
    if (name === 'replace' && stringOf(second) === '') return receiver;
    run.lose(at, 'input');
  }
  if (isKeyed && /^(get|pop|setdefault)$/.test(name)) {
    const found = getMember(run, receiver, first, at, 'get');
    const result =
      found.kind === 'absent'
        ? second
        : run.map(found, at, (value) => {
            return value.kind === 'absent'
              ? second
              : value.kind !== 'input' || isEmpty(second)
                ? value
                : anyOf(run, [value, second]);
          });
    if (name === 'setdefault' || (name === 'pop' && receiver.kind === 'object'))
      setMember(run, receiver, first, name === 'pop' ? ABSENT : result, at);
    return result;
  }
  if (isKeyed && name === 'copy') return ACTIONS.copy({ ...call, values: [receiver] }, name);
  if (isKeyed && name === 'update') return ACTIONS.merge({ ...call, values: [receiver, ...values] }, name);
  if (name === 'includes' || name === 'has' || name === 'hasOwnProperty') {
    return receiver.kind === 'input' && name === 'includes'
      ? derived(receiver, first)
      : contains(run, receiver, first, at, true);
  }
  if (receiver.kind === 'arguments' && name === 'slice') {
    return first.kind === 'literal' && typeof first.value === 'number'
      ? { ...receiver, first: receiver.first + first.value }
      : MANUAL;
  }
  if (receiver.kind === 'literal' && name === 'format') return fill(receiver, /([{}])\1|\{[^{}]*\}/g, values);
  const joined = name === 'join' && [receiver, first].find((value) => value.kind === 'list');
  if (joined)
    return concatenate(
      joined.open && !joined.items.some((item) => item.kind === 'input' && item.raw)
        ? [UNKNOWN, ...joined.items]
        : joined.items.flatMap((item, index) => (index ? [joined === first ? receiver : first, item] : [item])),
    );
  if (receiver.kind === 'object' && name === 'keys' && !receiver.open) return listOf(at, keysOf(receiver));
  if (receiver.kind === 'list' && ADDS_ITEMS.has(name)) {
    receiver.open = true;
    receiver.from = allReads(allReads(receiver.from, run.flow.dependsOn), derived(...values).from);
    if (receiver.items.length < MAX_ITEMS)
      receiver.items.push(...(name === 'extend' ? [derived(first)] : values.slice(-1)));
    return UNKNOWN;
  }
  if ((receiver.kind === 'list' || receiver.kind === 'object') && CHANGES_ITEMS.has(name)) receiver.open = true;
  if (
    VISITS_ITEMS.has(name) &&
    (receiver.kind === 'list' || receiver.kind === 'input') &&
    run.library.language === 'javascript'
  ) {
    const item = itemOf(run, receiver, at);
    const result = run.perhaps(() => run.callbacks.invoke(first, [item, UNKNOWN], at), {
      ...NO_GUARD,
      dependsOn: derived(receiver).from,
    });
    if (name === 'find') return anyOf(run, [item, derived(result)]);
    return name === 'filter' || name === 'map'
      ? { ...listOf(at, [name === 'map' ? result : item], true), from: derived(result).from }
      : derived(receiver, result);
  }
  if (receiver.kind === 'input' && /^(items|keys|values)$/.test(name)) run.lose(at, 'input');
  const holdsCode =
    receiver.kind === 'object' && [...receiver.cells.values()].some(({ value }) => value?.kind === 'function');
  const result = opaque(call, receiver.kind === 'unknown' && Boolean(receiver.foreign), receiver);
  result.foreign ||= holdsCode;
  return result;
}
