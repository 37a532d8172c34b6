import type { Print } from '../../../scripts/facts';
import { membersOf } from '../../../syntax/tree';
import { answerMembers } from '../../run/answer-schema';
import {
  exitsThatMayFollow,
  isAwaited,
  isBlockedAnyway,
  isJson,
  isOnStdout,
  isText,
  lossOf,
  printsOf,
} from '../../script/answers';
import { scriptRule, toStderr, type Fault } from '../../script/rule';
import type { Wiring } from '../../script/wiring';
import { DENY, mending } from './examples';

function faultOf(print: Print, wiring: Wiring): Fault[] {
  const { at, context, form, text, json, toJson } = print;
  if (form !== 'object' && !(form === 'text' && /^\s*\{[^]*\}\s*$/.test(text))) return [];
  const keys = json ? membersOf(json.root).map(({ key }) => key) : (text.match(/\w+(?=\W?\s*:)/g) ?? []);
  if (!keys.some((key) => answerMembers(wiring, []).has(key)) || isBlockedAnyway(print, wiring)) return [];
  const what = json
    ? "This prints the object in the language's own notation, which is not JSON"
    : 'This is not valid JSON once it is printed';
  const mend = toJson
    ? ` Print it through ${wiring.language === 'python' ? 'json.dumps' : 'JSON.stringify'}.`
    : json
      ? ''
      : ' Check its quotes and commas.';
  const fix = toJson && { title: 'Print it as JSON', edits: toJson };
  return [{ at, context, message: `${what}, so ${lossOf(print, wiring)}.${mend}`, fix }];
}

/** The first text that a successful run leaves on stdout. Beside an answer, it is `text-around-json`'s. */
function plainTextFaults(prints: readonly Print[], wiring: Wiring): Fault[] {
  const { contract, dialect, event, status } = wiring;
  const isLeft = (print: Print): boolean =>
    isText(print) &&
    exitsThatMayFollow(print, wiring).some(
      ({ code, after, mayFollow }) => code === 0 && after.includes(print) && !mayFollow.some(isJson),
    );
  const left = contract.stdoutNeedsJson && status ? prints.filter(isLeft) : [];
  if (!left[0]) return [];
  const { at, context } = left[0];
  const message = `On ${event}, ${dialect.title} takes only JSON on stdout, and reports the hook as failed for this text. Print it on stderr.`;
  return [{ at, context, message, fix: toStderr(left, wiring) }];
}

export const answerNotJson = scriptRule({
  name: 'answer-not-json',
  severity: 'warning',
  summary: 'A script prints an answer that only looks like JSON, or text where only JSON will do.',
  explanation:
    'A Python dict prints with single quotes, a JavaScript object with bare keys, and a shell takes unescaped quotes away. ' +
    "To Codex, any plain text on a `Stop` hook's stdout is a failure.",
  examples: mending('py', ['import json', `answer = ${DENY}`, 'print(answer)'], ['(answer)', '(json.dumps(answer))']),
  faultsIn(wiring) {
    const prints = isAwaited(wiring) ? printsOf(wiring).filter(isOnStdout) : [];
    return [...prints.flatMap((print) => faultOf(print, wiring)), ...plainTextFaults(prints, wiring)];
  },
});
