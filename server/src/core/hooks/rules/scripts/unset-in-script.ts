// What `unset-variable` finds in a script's file: input that is sought in variables or arguments.
import { changeTo } from '../../../base/wording';
import type { OutsideRead } from '../../../scripts/facts';
import { rawText } from '../../../syntax/tree';
import { wholeText } from '../../command/command';
import { inputField, inventedEnvFile, isCommonName } from '../../command/input-names';
import { mayBeSet } from '../../command/variables';
import { sentField } from '../../script/meant-field';
import { isReached } from '../../script/reach';
import { rewrite, type Fault } from '../../script/rule';
import { hasLost, type Wiring } from '../../script/wiring';

const READERS = { shell: 'jq', python: 'json.load(sys.stdin)', javascript: 'JSON.parse(fs.readFileSync(0, "utf8"))' };

function advice(wiring: Wiring, wanted = '.'): string {
  const field = sentField(wanted, wiring) ?? '.';
  const start = 'The input comes as JSON on stdin: read';
  if (field === '.') return `${start} it with ${READERS[wiring.language]}.`;
  return wiring.language === 'shell'
    ? `${start} it with jq -r '${field}'.`
    : `${start} ${field.slice(1)} from ${READERS[wiring.language]}.`;
}

/** It takes something from stdin, so what it finds elsewhere is a second way in. */
function usesStdin(wiring: Wiring): boolean {
  const { stdin, fields } = wiring.facts();
  return fields.length > 0 || (stdin.length > 0 && hasLost(wiring, 'input'));
}

function variableFault({ name, at, hasFallback, context }: OutsideRead, wiring: Wiring): Fault[] {
  const { command, dialect, language } = wiring;
  const [field, invented] = [inputField(name), inventedEnvFile(name, dialect.title)];
  const isPrefixed = /^(CLAUDE|TOOL|HOOK)_/.test(name);
  if (!(field ?? invented) || isCommonName(name) || /^[a-z]/.test(name) || name === dialect.variables.sessionId)
    return [];
  if (hasLost(wiring, 'variables') && (language === 'shell' || !isPrefixed)) return [];
  if (mayBeSet(name, command) || wholeText(command).includes(name) || !isReached(context, wiring)) return [];
  if (field === undefined) return invented && !hasFallback ? [{ at, message: invented }] : [];
  const unset = `${dialect.title} does not set ${name}, so it is always empty.`;
  const { fields, stdin } = wiring.facts();
  const isReadToo = fields.some(({ path }) => field === '.' || `.${path.join('.')}`.startsWith(field));
  if (isReadToo || (stdin.length > 0 && hasLost(wiring, 'input'))) return [];
  const real = name === 'CLAUDE_SESSION_ID' ? dialect.variables.sessionId : undefined;
  if (real) {
    const start = at.start + rawText(at).indexOf(name);
    const fix =
      start < at.start
        ? undefined
        : { title: changeTo(real), edits: [rewrite({ ...at, start, end: start + name.length }, real)] };
    return [{ at, message: `${unset} Use ${real}.`, severity: hasFallback ? 'info' : 'warning', fix }];
  }
  if (hasFallback && (stdin.length > 0 || !isPrefixed)) return [];
  return [{ at, message: `${unset} ${advice(wiring, field)}` }];
}

function argumentFaults(wiring: Wiring, all: readonly Wiring[]): Fault[] {
  const isFed = ({ args, script }: Wiring): boolean => args.length > 0 || script?.step?.name === 'xargs';
  if (all.some(isFed) || usesStdin(wiring)) return [];
  const reads = wiring.facts().arguments;
  const { hasToolCall, guards } = wiring.contract;
  const isOptional = ({ hasFallback, at }: OutsideRead): boolean =>
    hasFallback || (!hasToolCall && !guards && /:?-\}$/.test(rawText(at)));
  // A guard with no other way in that asks first whether it has an argument still has none.
  const { exits, stdin } = wiring.facts();
  const isOnlyWay =
    hasToolCall && !stdin.length && exits.some(({ code, context }) => code && context.branch !== 'failure');
  const isOption = ({ at }: OutsideRead): boolean =>
    /^[^\n]{0,20}["' ]--?\w/.test(at.buffer.text.slice(at.end, at.end + 30));
  const read = reads.find(
    (one) => one.name !== '@' && (isReached(one.context, wiring) || (isOnlyWay && !reads.some(isOption))),
  );
  if (!read || reads.some((other) => other.name === read.name && isOptional(other))) return [];
  const message = `${wiring.dialect.title} passes no arguments, and the command has none, so this is always empty. ${advice(wiring)}`;
  return [{ at: read.at, message }];
}

export function unsetInScript(wiring: Wiring, all: readonly Wiring[]): Fault[] {
  if (!wiring.dialect.inputOf) return [];
  const reads = wiring.facts().variables;
  const firsts = new Map(reads.toReversed().map((read) => [read.name, read]));
  return [...[...firsts.values()].flatMap((read) => variableFault(read, wiring)), ...argumentFaults(wiring, all)];
}
