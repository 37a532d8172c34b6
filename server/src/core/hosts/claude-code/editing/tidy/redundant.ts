// Finds the permission rules that can never decide, because another one does.
import { perObject } from '../../../../base/memo';
import { quote } from '../../../../base/wording';
import { shortPlace } from '../../../../model/presenter';
import { removeEntries } from '../../../../syntax/entry-edits';
import type { Edit } from '../../../../syntax/edits';
import { membersOf, type Node } from '../../../../syntax/tree';
import { BEHAVIORS } from '../../permissions/parse';
import { bySpelling, isInSameList, permissionsOf, type StackRule } from '../../stack/permissions';
import type { Stack } from '../../stack/stack';
import { ownLayersOf } from '../own-layers';
import { coverAmong } from './cover';

/** Each rule that can go, with the one that stays and decides in its place. */
export type Redundant = Map<StackRule, StackRule>;

function firstOf<Item, T>(items: readonly Item[], find: (item: Item) => T | undefined): T | undefined {
  for (const item of items) {
    const found = find(item);
    if (found) return found;
  }
  return undefined;
}

function followToSurvivors(found: Redundant): Redundant {
  for (const [rule, nearest] of found) {
    let by = nearest;
    for (let next = found.get(by); next; next = found.get(by)) by = next;
    found.set(rule, by);
  }
  return found;
}

function onePass(rules: readonly StackRule[], stack: Stack, mayGo: (rule: StackRule) => boolean): Redundant {
  const found: Redundant = new Map();
  // Managed rules first: they cannot go themselves, so their repeats in lower layers must.
  const lateness = ({ layer }: StackRule): number => (layer.kind === 'managed' ? 0 : 1);
  const involved = rules.filter(({ overlap }) => overlap).sort((a, b) => lateness(a) - lateness(b));
  if (involved.length === 0) return found;
  const [covers, spelt] = [coverAmong(rules, stack), bySpelling(involved)];
  const distinct: StackRule[] = [];
  for (const rule of involved) {
    const first = spelt(rule.node.value).find((other) => isInSameList(other, rule)) ?? rule;
    if (first === rule) distinct.push(rule);
    else if (mayGo(rule) && covers(first, rule)) found.set(rule, first);
  }

  // From the end, so that of two rules that cover each other the earlier one stays.
  for (const rule of distinct.reverse().filter(mayGo)) {
    const decides = (other: StackRule): boolean => other !== rule && !found.has(other) && covers(other, rule);
    const { covering = [], pathsCovering = [] } = rule.overlap ?? {};
    const rivals = [rule.node.value, ...covering, ...pathsCovering.filter((text) => text.includes('*'))];
    const by = firstOf(rivals, (text) => spelt(text).find(decides));
    if (by) found.set(rule, by);
  }
  return followToSurvivors(found);
}

const loadedRules = (stack: Stack): StackRule[] => permissionsOf(stack).filter(({ isLoaded }) => isLoaded);

function inOwnLayer(stack: Stack): (rule: StackRule) => boolean {
  return ({ layer }) => ownLayersOf(stack).some(({ name }) => name === layer.name) && !layer.file?.source.storage.lossy;
}

/** Any of these can go, alone or with others. */
export const redundantRules = perObject((stack: Stack): Redundant =>
  onePass(loadedRules(stack), stack, inOwnLayer(stack)),
);

/** These can go together. Removing an ask rule can free a deny rule, so it goes on until none is left. */
export function allRedundantRules(stack: Stack, kept: ReadonlySet<Node>): Redundant {
  const all: Redundant = new Map();
  const isOwn = inOwnLayer(stack);
  for (let rules = loadedRules(stack); ; rules = rules.filter((rule) => !all.has(rule))) {
    const found = onePass(rules, stack, (rule) => isOwn(rule) && !kept.has(rule.node));
    if (found.size === 0) return followToSurvivors(all);
    for (const [rule, by] of found) all.set(rule, by);
  }
}

export function whyRedundant(rule: StackRule, by: StackRule): string {
  const other = `the ${by.behavior} rule ${quote(by.node.value)} at ${shortPlace(by.node)}`;
  if (by.behavior !== rule.behavior) return `It never decides: ${other} comes first.`;
  return by.node.value === rule.node.value ? `It repeats ${other}.` : `It is covered by ${other}.`;
}

/** An empty list with no other beside it would look like an attempt to clear the lower layers'. */
export const isLoneRuleList = (list: Node): boolean =>
  list.parent?.key === 'permissions' &&
  BEHAVIORS.some((behavior) => behavior === list.key) &&
  !membersOf(list.parent).some((other) => other !== list && BEHAVIORS.some((behavior) => behavior === other.key));

export const removeRules = (nodes: readonly Node[]): Edit[] => removeEntries(nodes, isLoneRuleList);
