// The shell's own commands.
import { dirname, isAbsolute, isInside, normalize, resolve } from '../../base/paths';
import { parseShellFile, type Shell } from '../../shell/parser';
import { echoed, formatted, write } from './output';
import { assign, leave, readStdin, type Call, type Step } from './run';
import { changed, FAILURE, FALLIBLE, narrow, SUCCESS, type State, type Status } from './state';
import { fixedText, testArguments } from './tests';
import {
  derive,
  flatten,
  HOLE,
  holdsInput,
  isComputed,
  soleOf,
  textOf,
  UNKNOWN,
  withoutLastNewlines,
  type Value,
} from './values';
import { expand } from './words';

/** Gives its status, or the ways in which it ends; or nothing, to be taken for a program. */
type Builtin = (call: Call) => Status | State[] | undefined;

const FOLDER = '.';
const MAX_INCLUDED = 30;

export function setVariable(step: Step, { name, value, append, index }: Shell.Assignment, exported = false): void {
  const { run } = step.frame;
  const given =
    value.type === 'Word'
      ? expand(step, value)
      : [
          derive(
            value.elements.flatMap((word) => expand(step, word)),
            true,
          ),
        ];
  const whole = append || index ? [...(run.get(step.state, name) ?? [UNKNOWN]), ...given] : given;
  if (exported && holdsInput(whole)) run.lose(step.at, 'input');
  assign(step, name, index ? [derive(whole, true)] : whole);
}

const declare: Builtin = (call) => {
  const { frame, node, name: builtin, at } = call;
  const options = call.args
    .map(flatten)
    .filter((text) => text.startsWith('-'))
    .join('');
  if (/[fFp]/.test(options)) return FALLIBLE;
  if (options.includes('n') || call.args.some((value) => value.some(isComputed))) frame.run.loseAll(at);
  const isLocal = builtin !== 'export' && builtin !== 'readonly' && !options.includes('g');
  for (const argument of node.args) {
    const name = argument.type === 'Word' ? argument.value : argument.name;
    const before = frame.run.get(call.state, name);
    if (isLocal && !frame.hidden?.has(name)) frame.hidden?.set(name, before);
    if (argument.type === 'Assignment') setVariable(call, argument, builtin === 'export');
    else if (isLocal) assign(call, name, frame.hidden ? [] : (before ?? []));
    else if (holdsInput(before ?? [])) frame.run.lose(at, 'input');
    if (/[ilu]/.test(options)) assign(call, name, [derive(frame.run.get(call.state, name) ?? [])]);
  }
  return SUCCESS;
};

const read: Builtin = (call) => {
  const texts = call.args.map(flatten);
  const isValue = (index: number): boolean =>
    /^-\w*[dnNptuiOs]$/.test(texts[index - 1] ?? '') && !/^-r?sr?$/.test(texts[index - 1] ?? '');
  const names = texts.filter((text, index) => /^\w+$/.test(text) && !isValue(index));
  const value = texts.some((text) => /^-\w*u/.test(text)) ? [UNKNOWN] : withoutLastNewlines(readStdin(call, 'line'));
  const isWhole = call.name === 'read' && names.length < 2 && !texts.some((text) => /^-\w*[anN]/.test(text));
  const sole = isWhole ? soleOf(value) : undefined;
  for (const name of names.length ? names : ['REPLY'])
    assign(call, name, [sole ? { ...sole, json: undefined } : derive(value, true)]);
  return { reads: derive(value).reads };
};

/** The ways that `exit` or `return` takes. Without a number of its own, it passes on each status of the last command. */
function ending(call: Call): State[] {
  const { state, node, args, at } = call;
  const [code] = args;
  if (!code || /^"?\$\?"?$/.test(node.args[0]?.text ?? '')) {
    const ways =
      state.previous.length > 1 ? state.previous : [changed(state, { status: state.previous[0]?.status ?? SUCCESS })];
    return ways.map((way) => changed(way, { status: { ...way.status, exempt: false } }));
  }
  const written = fixedText(call, code);
  if (!written || !/^-?\d+$/.test(written.text)) return [changed(state, { status: { at, reads: derive(code).reads } })];
  const number = Number(written.text) & 255;
  return [changed(state, { status: { ok: !number, code: number, at, codeAt: written.at } })];
}

function unfollowed(call: Call): Status {
  call.frame.run.loseAll(call.at);
  call.state = changed(call.state, { guard: narrow(call.state.guard) });
  return FALLIBLE;
}

const source: Builtin = (call) => {
  const { frame, state, args } = call;
  const { run } = frame;
  const [path, folder] = [textOf(args[0]), textOf(run.get(state, FOLDER))];
  const full = path && (isAbsolute(path) ? normalize(path) : folder && path.includes('/') && resolve(folder, path));
  const file = full && run.included.size < MAX_INCLUDED ? run.options.open(full) : undefined;
  if (!file || file.unreadable || file === frame.code.buffer || args.length > 1) return unfollowed(call);
  run.spend(file.text.length / 50);
  const script = parseShellFile(file.text);
  if (script.errors?.length) return unfollowed(call);
  run.included.add(file);
  const returned: State[] = [];
  return [...run.execute(script, { ...frame, code: file.span(0, file.text.length), returned }, state), ...returned];
};

/** Follows only assignments, such as those from jq's `@sh`. */
const evaluate: Builtin = (call) => {
  const value = call.args.flat();
  const names = flatten(value).split(HOLE);
  const values = value.filter(isComputed);
  const isPlain = values.length && !names.pop()?.trim() && names.every((name) => /^[\s;]*\w+=$/.test(name));
  if (!isPlain) return unfollowed(call);
  names.forEach((name, index) => assign(call, name.replace(/\W/g, ''), [values[index] ?? UNKNOWN]));
  return SUCCESS;
};

const set: Builtin = (call) => {
  const texts = call.args.map(flatten);
  for (const [index, text] of texts.entries()) {
    const isOn = (text.length > 1 && /^[-+]/.test(text) ? text : (texts[index - 1] ?? '')).startsWith('-');
    if (/^[-+]\w*e|^errexit$/.test(text)) call.state = changed(call.state, { errexit: isOn });
    else if (text === 'pipefail') call.state = changed(call.state, { pipefail: isOn });
    else if (text === '--' || (!/^[-+]/.test(text) && !texts[index - 1]?.endsWith('o'))) {
      call.state = changed(call.state, { args: { values: [], rest: derive(call.args.flat(), true) } });
      break;
    }
  }
  return SUCCESS;
};

const shift: Builtin = (call) => {
  const { values, rest } = call.state.args;
  const count = Number(call.args[0] ? textOf(call.args[0]) : 1);
  const isSure = rest !== 'script' && count >= 0 && !call.frame.broken;
  const any = derive([...values.flat(), rest === 'script' ? { reads: [], role: 'argument' } : (rest ?? UNKNOWN)], true);
  call.state = changed(call.state, {
    args: isSure ? { values: values.slice(count), rest } : { values: [], rest: any },
  });
  return SUCCESS;
};

function print(call: Call, value: Value): Status {
  write(call, value, { toOtherStream: call.toOtherStream });
  return SUCCESS;
}

function printPath(call: Call, path: string | undefined): Status {
  write(call, path === undefined ? [derive(call.args.flat(), true)] : [{ text: `${path}\n`, at: call.at }]);
  return SUCCESS;
}

const operandOf = ({ args }: Call): string | undefined => textOf(args.find((value) => !flatten(value).startsWith('-')));

const cd: Builtin = (call) => {
  const [path, folder] = [operandOf(call), textOf(call.frame.run.get(call.state, FOLDER))];
  const base = path && isAbsolute(path) ? path : folder;
  assign(call, FOLDER, [path && base ? { text: resolve(base, path), at: call.at } : UNKNOWN]);
  // A folder that holds the script is there.
  return path && base && isInside(resolve(base, path), call.frame.code.buffer.source.path) && call.frame.part
    ? SUCCESS
    : FALLIBLE;
};

const TABLE: Record<string, Builtin> = {
  'true :': () => SUCCESS,
  false: () => FAILURE,
  '[ test': (call) => testArguments(call, call.name === '[' ? call.args.slice(0, -1) : call.args),
  'local declare typeset export readonly': declare,
  'read mapfile readarray': read,
  '. source': source,
  eval: evaluate,
  set,
  shift,
  cd,
  echo: (call) => print(call, echoed(call.args, call.at)),
  printf(call) {
    const [option, name] = call.args.map(textOf);
    if (option !== '-v') return print(call, formatted(call.args.slice(option === '--' ? 1 : 0)));
    if (!name) return unfollowed(call);
    assign(call, name, formatted(call.args.slice(2)));
    return SUCCESS;
  },
  pwd: (call) => printPath(call, textOf(call.frame.run.get(call.state, FOLDER))),
  'dirname realpath readlink'(call) {
    const path = operandOf(call);
    return printPath(
      call,
      path && isAbsolute(path) ? (call.name === 'dirname' ? dirname(path) : normalize(path)) : undefined,
    );
  },
  exit(call) {
    for (const way of ending(call)) leave(call.frame, way, call.at);
    return [];
  },
  return(call) {
    call.frame.returned?.push(...ending(call));
    return call.frame.returned ? [] : FAILURE;
  },
  'break continue'({ frame, state }) {
    frame.broken?.push(changed(state, { status: SUCCESS }));
    return frame.broken ? [] : SUCCESS;
  },
  'unset let getopts'(call) {
    for (const name of call.args.flatMap((value) => /^\w+/.exec(flatten(value)) ?? [])) {
      assign(call, name, [{ reads: [], role: call.name === 'getopts' ? 'argument' : undefined }]);
    }
    return call.name === 'unset' ? SUCCESS : {};
  },
  shopt({ frame, args, at }) {
    const names = args.map(flatten);
    if (names.includes('lastpipe')) frame.run.lastpipe = true;
    if (names.includes('nocasematch')) frame.run.ignoresCase = true;
    if (names.includes('expand_aliases')) frame.run.loseAll(at);
    return SUCCESS;
  },
  trap({ frame, args, at }) {
    const [handler = '', ...signals] = args.map(flatten);
    const isHarmless = /^(-?|rm [^;&|\n]*)$/.test(handler) || !signals.some((name) => /^(EXIT|ERR|0)$/i.test(name));
    if (!isHarmless) frame.run.lose(at, 'output', 'exit');
    // A guard that fails closed turns each failure into a refusal, in the handler or in a function that it names.
    const failsClosed = signals.includes('ERR') && /\bexit 2\b|^(?!(echo|printf|exit)\b)\w[^;]*$/.test(handler);
    if (!isHarmless && (failsClosed || signals.some((name) => /^(EXIT|0)$/i.test(name)))) frame.run.lose(at, 'status');
    return SUCCESS;
  },
};

export const BUILTINS = new Map(
  Object.entries(TABLE).flatMap(([names, builtin]) => names.split(' ').map((name) => [name, builtin] as const)),
);
