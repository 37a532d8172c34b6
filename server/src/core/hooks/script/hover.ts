// Hovers in a script: on a field of the input, a key or value of the answer, and an exit code.
import { listOf } from '../../base/wording';
import type { Paragraph, Remark } from '../../model/document';
import type { Exit } from '../../scripts/facts';
import type { Source, Span } from '../../syntax/source';
import { pathOf, walk } from '../../syntax/tree';
import { failsClosed, isAsync } from '../handler';
import { blocks, isAwaited, isOnStdout } from './answers';
import { answerKeys, answerValues, inputFields, type Offer } from './offers';
import { isPossible } from './reach';
import type { Wiring } from './wiring';

function remarkOn(at: Span, title: string, offer: Offer | undefined, verb: string): Remark[] {
  if (!offer) return [];
  const owners: Paragraph = [`${verb} `, { text: listOf(offer.owners) }, '.'];
  return [
    { at, paragraphs: [['**', { code: title }, '**'], ...(offer.description ? [[offer.description]] : []), owners] },
  ];
}

function meaningOf(exit: Exit, wiring: Wiring): string {
  const { contract, dialect, handler } = wiring;
  const { title, agent } = dialect;
  if (exit.lostIn) return 'ends only a part of the script, which goes on.';
  if (isAsync(handler)) return 'decides nothing, since the hook runs in the background.';
  if (wiring.hiddenBy) return 'is hidden by the rest of the command.';
  if (exit.code === 0)
    return `lets ${title} go on. JSON on stdout is read as an answer, and plain text ${contract.stdoutIsContext ? 'reaches' : 'does not reach'} ${agent}.`;
  const isBlocking = blocks(exit, wiring);
  if (contract.blocks && (isBlocking || contract.failureBlocks || failsClosed(handler)))
    return `blocks ${contract.blocks}. ${dialect.answers.reasonNeedsJson ? `Only a reason in JSON reaches ${agent}` : 'Stderr is given as the reason'}.`;
  if (isBlocking && contract.givesFeedback) return `cannot undo the call, but hands stderr to ${agent}.`;
  if (isBlocking) return `blocks nothing on this event${contract.asksUnless ? ', which takes only JSON' : ''}.`;
  return `counts as an error of the hook. ${title} goes ahead, and ${agent} is not told.`;
}

export function hoverInScript(source: Source, offset: number, wirings: readonly Wiring[]): Remark[] {
  const covers = (span: Span | undefined): span is Span =>
    span?.buffer === source && span.start <= offset && offset <= span.end;
  const readings = [...new Set(wirings.map((wiring) => wiring.facts()))];
  const remarks: Remark[] = [];
  const named = (offers: Offer[], name: unknown): Offer | undefined => offers.find((offer) => offer.name === name);

  for (const { path, keys, context } of readings.flatMap(({ fields }) => fields)) {
    const step = keys.findIndex(covers);
    const at = keys[step];
    const offer = at && named(inputFields(path.slice(0, step), context, wirings), path[step]);
    if (at) remarks.push(...remarkOn(at, path.slice(0, step + 1).join('.'), offer, step ? 'Sent for' : 'Sent on'));
  }
  for (const { json, context } of readings.flatMap(({ prints }) => prints.filter(isOnStdout))) {
    walk(json?.root, (node) => {
      if (!covers(node.name) && !(covers(node) && node.kind === 'string')) return;
      const path = pathOf(node).map(String);
      if (covers(node.name)) {
        const offer = named(answerKeys(path.slice(0, -1), context, wirings), node.key);
        remarks.push(...remarkOn(node.name, path.join('.'), offer, 'Understood on'));
      } else if (node.kind === 'string') {
        remarks.push(
          ...remarkOn(node, node.value, named(answerValues(path, context, wirings), node.value), 'Understood on'),
        );
      }
    });
  }
  const meanings = new Map<string, Paragraph>();
  let codeAt: Span | undefined;
  for (const wiring of wirings.filter((one) => isAwaited(one) || isAsync(one.handler))) {
    const exits = wiring.facts().exits.filter((exit) => covers(exit.codeAt) && isPossible(exit.context, wiring));
    const exit = exits.find(({ lostIn }) => !lostIn) ?? exits[0];
    if (exit?.code === undefined) continue;
    const text = `On ${wiring.event}, exit code ${exit.code} ${meaningOf(exit, wiring)}`;
    meanings.set(text, [{ text }]);
    codeAt = exit.codeAt;
  }
  return codeAt ? [...remarks, { at: codeAt, paragraphs: [...meanings.values()] }] : remarks;
}
