// Hover, hints and definition: the merge rule of a field, and what each stack makes of a value.
import type { Hint, Inline, Paragraph } from '../../host';
import { maskValue } from '../../secrets';
import type { Span } from '../../source';
import { isWithin, type Cursor, type Node } from '../../syntax/tree';
import { quote } from '../../wording';
import { MERGE_RULES, mergeRuleOf, type Field } from './catalog';
import { fateOf, type Fate } from './fate';
import type { Entry } from './merge';
import { pathOfSetting, type Patch, type Setting } from './patch';
import { stackNames, type Placement, type Subject } from './subject';

const spanOf = ({ node }: Entry): Span => node.name ?? node;
const placeOf = (entry: Entry): Inline[] => [{ text: entry.layer.name }, ' (', { link: spanOf(entry) }, ')'];

function valueIn(entry: Entry): Inline[] {
  const isShort = typeof entry.value !== 'object';
  return isShort ? [{ code: quote(maskValue(entry.value, pathOfSetting(entry))) }, ' in '] : [];
}

function inWords(fate: Fate): Inline[] {
  const entryOf = (entry: Entry): Inline[] => [...valueIn(entry), ...placeOf(entry)];
  switch (fate.kind) {
    case 'unloaded':
      return ['this layer does not apply. ', { text: fate.reason }];
    case 'inherits':
      return fate.from ? ['it sets nothing, and the value is ', ...entryOf(fate.from), '.'] : ['it sets nothing.'];
    case 'deletes':
      return fate.what ? ['it deletes the entry of ', ...placeOf(fate.what), '.'] : ['there is nothing to delete.'];
    case 'deleted':
      return ['it is deleted by ', ...placeOf(fate.by), '.'];
    case 'overridden':
      return ['it is overridden by ', ...entryOf(fate.by), '.'];
    case 'repeats':
      return ['it is enabled by ', ...placeOf(fate.by), ' already.'];
    case 'counts':
      return ['it counts', ...fate.over.flatMap((entry, at) => [at ? ' and ' : ', over ', ...entryOf(entry)]), '.'];
    default: {
      const what = fate.kind === 'dropped' ? 'the session does not get it' : 'it does nothing';
      return [`${what}, because `, { text: fate.why }, ...(fate.by ? [' in ', ...placeOf(fate.by)] : []), '.'];
    }
  }
}

/** The layer that takes a value away, where one does. */
function culpritOf(fate: Fate): Entry | undefined {
  return 'by' in fate && fate.kind !== 'repeats' ? fate.by : undefined;
}

/** The stacks that agree share one entry. */
function grouped<T>(
  subject: Subject,
  setting: Setting,
  view: (fate: Fate) => T,
  keyOf: (view: T) => string,
): [T, Placement[]][] {
  const groups = new Map<string, [T, Placement[]]>();
  for (const placement of subject.placements) {
    const seen = view(fateOf(setting, placement.layer, placement.stack));
    if (!groups.get(keyOf(seen))?.[1].push(placement)) groups.set(keyOf(seen), [seen, [placement]]);
  }
  return [...groups.values()];
}

const settingAt = ({ settings }: Patch, node: Node): Setting | undefined =>
  settings.find((setting) => isWithin(node, setting.node));

const wordsKey = (words: Inline[]): string =>
  JSON.stringify(words, (key, value: Span) => (key === 'link' ? `${value.passage.source.path}:${value.start}` : value));

export function hoverAt({ node }: Cursor, subject: Subject): Paragraph[] {
  const { patch } = subject;
  const setting = settingAt(patch, node);
  const field = setting?.field ?? (patch.paths.get(node)?.[0] as Field | undefined);
  if (!field) return [];
  const isInside = setting !== undefined && setting.node !== node;
  const rule: Paragraph[] = isInside ? [] : [[`**Merge rule.** ${MERGE_RULES[mergeRuleOf(field)]}`]];
  const fates = setting ? grouped(subject, setting, inWords, wordsKey) : [];
  return [
    ...rule,
    ...fates.map(([words, where]): Paragraph => ['**In ', { text: stackNames(where) }, '** ', ...words]),
  ];
}

export function definitionAt({ node }: Cursor, subject: Subject): Span[] {
  const setting = settingAt(subject.patch, node);
  const targets = subject.placements.flatMap(({ layer, stack }) => {
    const fate = setting && fateOf(setting, layer, stack);
    const entry =
      fate?.kind === 'deletes' ? fate.what : fate?.kind === 'inherits' ? fate.from : fate && culpritOf(fate);
    return entry ? [spanOf(entry)] : [];
  });
  return [...new Set(targets)];
}

function labelOf(fate: Fate): string {
  if (fate.kind === 'dropped') return 'dropped';
  if (fate.kind === 'inert') return 'no effect';
  return fate.kind === 'deleted' || fate.kind === 'overridden' ? `${fate.kind} by ${fate.by.layer.name}` : '';
}

export function hintsFor(subject: Subject): Hint[] {
  if (subject.patch.tree?.passage.encoded) return [];
  return subject.patch.settings.flatMap((setting) => {
    const losses = grouped(subject, setting, (fate) => fate, labelOf).filter(([fate]) => labelOf(fate));
    const labels = losses.map(([fate, where]) =>
      where.length === subject.placements.length ? labelOf(fate) : `${labelOf(fate)} in ${stackNames(where)}`,
    );
    const culprit = losses[0] && culpritOf(losses[0][0]);
    return labels.length ? [{ after: setting.node, label: labels.join('; '), target: culprit && spanOf(culprit) }] : [];
  });
}
