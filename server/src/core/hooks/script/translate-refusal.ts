// A refusal in another agent's words, rewritten in those of the agent that runs the script.
import type { Rewrite } from '../../scripts/facts';
import type { Span } from '../../syntax/source';
import { membersOf, rawText, walk, type Node } from '../../syntax/tree';
import { reasonKeyOf } from '../run/answer-schema';
import type { JsonPrint } from './answers';
import type { Wiring } from './wiring';

const DECISION = /^(permissionDecision|decision|permission|behavior)$/;
const REASON = /^(permissionDecisionReason|reason|message|agent_?[mM]essage)$/;

export interface Translation {
  /** As it reads in a message. */
  shape: string;
  /** Left out where the answer says more than a refusal, or is not written as one piece. */
  edit?: Rewrite;
}

const isBraced = (node: Node): boolean => /^\{[^]*\}$/.test(rawText(node));

/** A member's colon and value as they are written. Its node may point to where the value is worked out. */
function afterName({ name, parent, key }: Node): string | undefined {
  if (!name || !parent || !isBraced(parent)) return undefined;
  const members = membersOf(parent);
  const end = members[members.findIndex((member) => member.key === key) + 1]?.name.start ?? parent.end - 1;
  const written = name.buffer.text.slice(name.end, end).replace(/,?\s*$/, '');
  // A comment or a spread could hide in anything else.
  return /^\s*:/.test(written) && !/\n|#|\/\/|\*\*|\.\.\.\w/.test(written) ? written : undefined;
}

export function translateRefusal({ json: { root, unknown } }: JsonPrint, wiring: Wiring): Translation | undefined {
  const leaves: Node[] = [];
  walk(root, (node) => void (node.kind !== 'object' && leaves.push(node)));
  const refusal = leaves.find(
    (node) => DECISION.test(String(node.key)) && node.kind === 'string' && /^(deny|block)$/.test(node.value),
  );
  const { path: [key] = [], values = {} } = wiring.contract.decisions?.[0] ?? {};
  const word = Object.keys(values).find((value) => values[value] === 'deny');
  const reasonKey = reasonKeyOf(wiring);
  if (!refusal || !key || !word || !reasonKey) return undefined;

  const shape = `{"${key}": "${word}", "${reasonKey}": …}`;
  const reason = leaves.find((node) => REASON.test(String(node.key)));
  const [first] = membersOf(root);
  const mark = first && /^(\\?["']|)\w+\1$/.exec(rawText(first.name))?.[1];
  const isInside = ({ buffer, start, end }: Span): boolean =>
    buffer === root.buffer && start > root.start && end < root.end;
  const saysMore = leaves.some((node) => node !== refusal && node !== reason && node.key !== 'hookEventName');
  const isOnePiece = isBraced(root) && isInside(refusal) && leaves.every(({ name }) => name && isInside(name));
  const written = reason && isOnePiece && !unknown.has(root) ? afterName(reason) : undefined;
  if (mark === undefined || saysMore || written === undefined) return { shape };
  const quoteMark = mark || rawText(refusal).slice(0, rawText(refusal).search(/\w/));
  const text = `{${mark}${key}${mark}: ${quoteMark}${word}${quoteMark}, ${mark}${reasonKey}${mark}${written}}`;
  return { shape, edit: { buffer: root.buffer, start: root.start, end: root.end, text } };
}
