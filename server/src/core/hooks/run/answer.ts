// Reads what a hook printed, as its host does.
import { isJsonObject, jsonValueOf, type JsonObject } from '../../base/json-value';
import { listOf, nearestName, quote, sameName, sentences } from '../../base/wording';
import { parseJson } from '../../syntax/json';
import { conform, type Mismatch } from '../../syntax/schema/conform';
import type { Schema } from '../../syntax/schema/meta';
import { mismatchSentence, mismatchSpan } from '../../syntax/schema/mismatch';
import { Source, type Span } from '../../syntax/source';
import { child, pathOf, stringAt, type Member, type Node } from '../../syntax/tree';
import { contractOf, hasField } from '../dialect';
import { answerMembers, EVENT_NAME, SPECIFIC, valuesOf, type Answered } from './answer-schema';

export interface Answer {
  /** The members that count. Undefined for plain text, and for JSON that is discarded. */
  output?: JsonObject;
  /** The hook has failed by answering like this. */
  invalid: boolean;
  /** It sent itself to the background, so nothing that it does from here on counts. */
  background?: boolean;
  slips: string[];
}

/** Something in an answer that its host does not take as it is meant. */
export interface AnswerMistake {
  at: Span;
  node: Node;
  /** What is wrong, and what to write. Each is a sentence, or empty. */
  what: string;
  advice: string;
  /** It costs more than itself. */
  discards?: 'answer' | 'specific';
  /** The name is understood, but in another place or spelling. */
  isMisplaced?: boolean;
  /** The right name or value; for an object, the `hookEventName` that it lacks. */
  change?: string;
}

export interface JudgedAnswer extends Pick<Answer, 'output' | 'invalid'> {
  mistakes: AnswerMistake[];
}

const DECISION = /"(permissionDecision|decision)"\s*:/;
/** Words that are taken for each other. */
const SYNONYMS = [
  ['deny', 'block', 'denied', 'blocked', 'reject'],
  ['allow', 'approve', 'allowed', 'approved'],
];

export const holdsDecision = (text: string): boolean => DECISION.test(text);

function objectIn(text: string): JsonObject | undefined {
  const value = jsonValueOf(text);
  return isJsonObject(value) ? value : undefined;
}

/** Lines of JSON, none of which sets a member of a hook's answer. */
function isLog(text: string, schema: Schema): boolean {
  return text.split(/\s*\n\s*/).every((line) => {
    const { root } = parseJson(new Source('stdout', line));
    const kept = objectIn(line) && root && conform(schema, root).kept?.value;
    return isJsonObject(kept) && Object.keys(kept).length === 0;
  });
}

function plainText(text: string, { dialect, event }: Answered): Answer {
  if (text && contractOf(dialect, event)?.stdoutNeedsJson)
    return { invalid: true, slips: [`${event} takes only JSON on stdout. Send other output to stderr.`] };
  const where = text.startsWith('{') ? 'after' : 'before';
  const typo = `Stdout has other text ${where} its JSON, so it is all read as plain text and the decision is lost. Send other output to stderr.`;
  return { invalid: false, slips: holdsDecision(text) ? [typo] : [] };
}

function eventNameMistake(node: Node, at: Span, answered: Answered): AnswerMistake {
  const { event } = answered;
  const base = { at, node, discards: 'answer' } as const;
  if (!answerMembers(answered, [SPECIFIC]).size)
    return { ...base, what: `${event} takes no ${quote(SPECIFIC)}.`, advice: '' };
  const written = `${quote(EVENT_NAME)}: ${quote(event)}`;
  return node.kind === 'object'
    ? { ...base, what: `${quote(SPECIFIC)} needs ${written}.`, advice: '', change: event }
    : {
        ...base,
        what: `${quote(EVENT_NAME)} does not name this event.`,
        advice: `Write ${quote(event)}.`,
        change: event,
      };
}

function mismatchMistake(mismatch: Mismatch, answered: Answered): AnswerMistake {
  const { node, member, kind, schema } = mismatch;
  const at = mismatchSpan(mismatch);
  if (member === EVENT_NAME || (kind === 'value' && node.key === EVENT_NAME))
    return eventNameMistake(node, at, answered);
  if (kind === 'name') return { ...strangerMistake(node as Member, answered), discards: 'answer' };
  const word = node.kind === 'string' && kind === 'value' ? node.value.toLowerCase() : '';
  const alike = SYNONYMS.find((words) => words.includes(word)) ?? [word];
  const right = valuesOf(schema).find((value) => alike.includes(value));
  const isModern = node.key === 'decision' && answerMembers(answered, [SPECIFIC]).has('permissionDecision');
  const advice = right
    ? `Write ${quote(right)}${isModern && word ? `, or set "permissionDecision": ${quote(alike[0] ?? '')} inside ${quote(SPECIFIC)}` : ''}.`
    : isModern && word === 'ask'
      ? `Set "permissionDecision": "ask" inside ${quote(SPECIFIC)}.`
      : word && node.key === 'decision'
        ? 'Leave it out to decide nothing.'
        : '';
  return { at, node, what: mismatchSentence(mismatch), advice, discards: 'answer', change: right };
}

function strangerMistake(member: Member, answered: Answered): AnswerMistake {
  const { key, name: at } = member;
  const above = pathOf(member).slice(0, -1).map(String);
  const namesAt = (path: readonly string[]): string[] => [...answerMembers(answered, path).keys()];
  const base = { at, node: member, what: `${quote(key)} is ignored here.` };
  const change = nearestName(key, namesAt(above));
  if (change) return { ...base, advice: `Write ${quote(change)}.`, isMisplaced: true, change };
  const moved = sameName(key, namesAt(above.length ? [] : [SPECIFIC]));
  if (moved) {
    const place = above.length ? 'at the top level' : `inside ${quote(SPECIFIC)}, beside ${quote(EVENT_NAME)}`;
    return { ...base, advice: `${moved === key ? 'It' : quote(moved)} belongs ${place}.`, isMisplaced: true };
  }
  const names = namesAt(above).filter((name) => name !== EVENT_NAME);
  const { context = [] } = answered.dialect.answers;
  const takesContext = namesAt(context.slice(0, -1)).includes(context.at(-1) ?? '');
  const advice =
    takesContext && /message|context|text|prompt|feedback|output/i.test(key)
      ? `Text for ${answered.dialect.agent} goes in ${context.join('.')}.`
      : above.length && names.length
        ? `${answered.event} takes ${listOf(names)} there.`
        : '';
  return { ...base, what: `${answered.dialect.title} does not understand ${quote(key)} on ${answered.event}.`, advice };
}

/** The same answer with the event's name in place of one that is worked out, so that the rest can be judged. */
function withEventName(root: Node, event: string, unknown: ReadonlySet<Node>): Node {
  const [specific, named] = [child(root, SPECIFIC), child(root, SPECIFIC, EVENT_NAME)];
  if (root.kind !== 'object' || specific?.kind !== 'object' || !named || !unknown.has(named)) return root;
  const name = { ...named, kind: 'string', value: event, style: 'double' } as Member;
  const copy = { ...specific, members: new Map(specific.members).set(EVENT_NAME, name) } as Member;
  return { ...root, members: new Map(root.members).set(SPECIFIC, copy) };
}

/**
 * The one judge of an answer's JSON, whether a run printed it or a script is only read. `unknown` has the values
 * that are not known before a run, and the objects that may get more members.
 */
export function judgeAnswer(root: Node, answered: Answered, unknown: ReadonlySet<Node> = new Set()): JudgedAnswer {
  const { dialect, event } = answered;
  const judged = conform(dialect.answers.schema(event), withEventName(root, event, unknown));
  const isOpen = (node: Node): boolean => [...unknown].some((one) => one.start === node.start && one.key === node.key);
  const certain = judged.mismatches.filter(({ kind, node }) => kind === 'name' || !isOpen(node));
  if (!judged.kept && certain.length)
    return { invalid: true, mistakes: certain.map((mismatch) => mismatchMistake(mismatch, answered)) };

  // Some hosts drop a bad value, and keep the rest.
  const dropped = certain.map((mismatch) => ({ ...mismatchMistake(mismatch, answered), discards: undefined }));
  const mistakes = [...dropped, ...judged.unknown.map(({ member }) => strangerMistake(member, answered))];
  const output = judged.kept?.value as JsonObject | undefined;
  const named = stringAt(root, SPECIFIC, EVENT_NAME);
  if (!named || named.value === event || dialect.answers.ignoresEventName) return { output, invalid: false, mistakes };
  const general = { ...output };
  delete general.hookSpecificOutput;
  if (general.decision === 'approve') delete general.decision;
  const wrong = eventNameMistake(named, named, answered);
  const what = wrong.change ? `${quote(EVENT_NAME)} is ${quote(named.value)} on ${event}.` : wrong.what;
  const others = mistakes.filter(({ node }) => node.parent === root);
  return { output: general, invalid: true, mistakes: [...others, { ...wrong, what, discards: 'specific' }] };
}

const DISCARDED = { answer: 'The whole answer is discarded for it.', specific: `So ${quote(SPECIFIC)} is discarded.` };

const sentencesOn = ({ what, discards, advice }: AnswerMistake): string =>
  sentences(what, discards ? DISCARDED[discards] : '', advice);

export function readAnswer(stdout: string, answered: Answered): Answer {
  const text = stdout.trim();
  const canDetach = hasField(answered.dialect, 'async');
  if (canDetach && objectIn(stdout.split('\n', 1)[0] ?? '')?.async === true)
    return { invalid: false, background: true, slips: [] };
  if (!text.startsWith('{') || !text.endsWith('}')) return plainText(text, answered);
  const { root, problems } = parseJson(new Source('stdout', text));
  if (!root || problems[0]) {
    if (isLog(text, answered.dialect.answers.schema(answered.event))) return plainText(text, answered);
    return { invalid: true, slips: [`Stdout is not one JSON object, so none of it counts. ${problems[0]?.message}`] };
  }
  // Too late to go to the background, but no answer either.
  if (canDetach && objectIn(text)?.async === true) return { output: {}, invalid: false, slips: [] };
  const { mistakes, ...judged } = judgeAnswer(root, answered);
  return { ...judged, slips: mistakes.map(sentencesOn) };
}
