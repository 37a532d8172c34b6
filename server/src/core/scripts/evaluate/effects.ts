// What a call into a library does to the streams, and to what is known.
import type { Span } from '../../syntax/source';
import { rawText } from '../../syntax/tree';
import type { Print, StdinRead } from '../facts';
import type { CodeOf } from './code';
import { FAILURE } from './conditions';
import { contextOf, NO_GUARD } from './flow';
import { exit, print } from './output';
import { type Run } from './run';
import {
  ABSENT,
  concatenate,
  contentsOf,
  derived,
  type Dictionary,
  external,
  isEmpty,
  isNothing,
  nameOf,
  optionsOf,
  scalar,
  stringOf,
  UNKNOWN,
  type Unknown,
  type Value,
} from './values';

export interface Call {
  run: Run;
  at: Span;
  values: Value[];
  /** Python's keyword arguments. */
  keywords?: Dictionary;
  /** More arguments may follow `values`. */
  spreads?: boolean;
  /** Left out when a library makes the call. */
  code?: CodeOf<'call'>;
}

const STREAMS = new Map<unknown, string>([
  [0, 'stdin'],
  ['/dev/stdin', 'stdin'],
  ['/dev/fd/0', 'stdin'],
  ['/proc/self/fd/0', 'stdin'],
  [1, 'stdout'],
  ['/dev/stdout', 'stdout'],
  [2, 'stderr'],
  ['/dev/stderr', 'stderr'],
]);

export function streamOf(file: Value = ABSENT): string | undefined {
  const names = optionsOf(file).map(({ value }) =>
    value.kind === 'literal' ? STREAMS.get(value.value) : nameOf(value),
  );
  return names.find((name) => name !== undefined && /^std(in|out|err)$/.test(name));
}

export const first = ({ values }: Call): Value => values[0] ?? ABSENT;
export const keyword = ({ keywords }: Call, name: string): Value | undefined => keywords?.cells.get(name)?.value;
export const given = ({ values, keywords }: Call): Value[] => (keywords ? [...values, keywords] : values);

export function pathOf(value: Value): string | undefined {
  if (value.kind !== 'text') return value.kind === 'unknown' ? value.path : stringOf(value);
  const parts = value.parts.map(pathOf);
  return parts.includes(undefined) ? undefined : parts.join('');
}

export function readStdin(run: Run, at: Span, whole = true): Value {
  const { stdin } = run.options;
  if (stdin === 'other') return UNKNOWN;
  const read: StdinRead = { at, emptiedBy: whole ? run.flow.stdinUsedBy : undefined, context: contextOf(run.flow) };
  run.facts.stdin.push(read);
  if (whole) run.flow = { ...run.flow, stdinUsedBy: run.flow.stdinUsedBy ?? read };
  return { kind: 'input', ...stdin, raw: true };
}

export function parse({ run, at }: Call, text: Value): Value {
  return run.map(text, at, (value) => {
    if (value.kind === 'input' && value.raw) return { ...value, raw: false };
    if (contentsOf([value]).some((part) => part.kind === 'input' && !part.read)) run.lose(at, 'input');
    return isEmpty(value) ? ABSENT : derived(value);
  });
}

export function printTo(call: Call, file: Value, value: Value): Value {
  const { run, at, code } = call;
  const streams = new Set(run.possible(file).map((option) => streamOf(option.value)));
  const [stream] = streams;
  if (streams.size > 1 || (file.kind === 'unknown' && file.foreign)) run.lose(at, 'output');
  else if (stream === 'stdout' || stream === 'stderr') {
    const argument = call.values.length === 1 ? code?.items[0]?.value : undefined;
    const isConverted = argument?.kind === 'template' || (argument && /^(str|String)\(/.test(rawText(argument.at)));
    const printed = isConverted && run.library.language === 'javascript' ? undefined : argument?.at;
    print(run, value, { at, stream, printed, isConverted, toOtherStream: code && run.library.toOtherStream(code) });
  }
  return ABSENT;
}

export function printAll(call: Call, stream: Print['stream']): Value {
  const file = keyword(call, 'file') ?? ABSENT;
  const parts = call.values.flatMap((value, index) =>
    index ? [keyword(call, 'sep') ?? scalar(call.at, ' '), value] : [value],
  );
  const isFormat =
    parts.length > 1 && call.run.library.language === 'javascript' && /^\s*%|^\s*\{.*%/.test(stringOf(parts[0]) ?? '');
  return printTo(call, isNothing(file) ? external(stream) : file, isFormat ? UNKNOWN : concatenate(parts));
}

export function exitWith(call: Call, catchable: boolean): Value {
  const status = isNothing(first(call)) ? (call.run.exitCode.value ?? ABSENT) : first(call);
  exit(call.run, status, call.at, { catchable });
  return ABSENT;
}

/** A copy, so that later changes to the object do not show in its JSON. */
export function snapshot(run: Run, value: Value, depth = 0): Value {
  run.spend();
  if (depth > 12) return UNKNOWN;
  if (value.kind === 'either')
    return {
      ...value,
      options: value.options.map((option) => ({ ...option, value: snapshot(run, option.value, depth + 1) })),
    };
  if (value.kind !== 'object' || value.role) return value;
  const cells = [...value.cells].map(
    ([name, cell]) => [name, { ...cell, value: cell.value && snapshot(run, cell.value, depth + 2) }] as const,
  );
  return { ...value, cells: new Map(cells) };
}

/** Runs the callbacks that wait: for data first, then timers and errors, then for the end of stdin. */
export function settle(run: Run): void {
  while (run.waiting.length) {
    for (const waiting of run.waiting.splice(0).sort((a, b) => a.turn - b.turn)) if (run.live) waiting.run();
  }
}

export function later({ run, at }: Call, callback: Value, guard = FAILURE): void {
  run.waiting.push({ turn: 1, run: () => run.perhaps(() => run.callbacks.invoke(callback, [UNKNOWN], at), guard) });
}

const ACTS =
  /\b(open|read|write|append|touch|unlink|remove|rename|os\.replace|move|copy|symlink|rm|mkdir|makedirs|subprocess|system|popen|exec|spawn|fetch|url|time|now|random)/i;

export function noteAct({ run: { facts }, at }: Call): void {
  const text = facts.acts.length ? '' : rawText(at).slice(0, 200);
  if (ACTS.test(text) && !/std(in|out|err)|\(0\b/.test(text)) facts.acts.push(at);
}

/** A call into code that is not followed. `foreign`: it is not known to be harmless either. */
export function opaque(call: Call, foreign: boolean, receiver: Value = UNKNOWN): Unknown {
  const { run, at } = call;
  const result = derived(receiver, ...given(call));
  result.foreign = foreign;
  const contents = contentsOf(given(call));
  const streams = contents.map(nameOf);
  const isHandedInput = contents.some((value) => value.kind === 'input' && (foreign || !value.read));
  if (isHandedInput || streams.includes('stdin') || (foreign && !run.facts.stdin.length)) run.lose(at, 'input');
  if (foreign || streams.includes('stdout') || streams.includes('stderr')) run.lose(at, 'output');
  if (foreign) run.lose(at, 'exit', 'variables');
  if (foreign) run.facts.acts.push(at);
  else noteAct(call);
  for (const value of contents) {
    if (foreign && (value.kind === 'object' || value.kind === 'list')) value.open = true;
    if (!run.live || (value.kind !== 'function' && value.kind !== 'native')) continue;
    const argument = { ...derived(receiver), foreign };
    run.perhaps(() => run.callbacks.invoke(value, [argument, argument, argument], at), {
      ...NO_GUARD,
      dependsOn: result.from,
    });
  }
  return result;
}

/** What `write` is given. Its callback runs once that is out. */
export function written(call: Call, value: Value): Value {
  const callback = call.values.slice(1).find(({ kind }) => kind === 'function' || kind === 'native');
  if (callback) call.run.waiting.push({ turn: 0, run: () => call.run.callbacks.invoke(callback, [], call.at) });
  return value;
}
