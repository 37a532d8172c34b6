// The permission rules of all layers, and which of them can ever decide a call.
import { perObject } from '../../../base/memo';
import { dirname } from '../../../base/paths';
import { quote } from '../../../base/wording';
import { shortPlace } from '../../../model/presenter';
import { BEHAVIORS } from '../permissions/parse';
import { overlapsIn, type Overlap } from '../permissions/overlaps';
import { coversFiles, rootOf } from '../permissions/path-cover';
import { isExactly } from '../permissions/wildcard';
import type { WrittenRule } from '../permissions/written-rules';
import type { Layer } from '../settings/layer';
import type { Stack } from './stack';

export interface StackRule extends Omit<WrittenRule, 'fault' | 'neverMatched'> {
  layer: Layer;
  /** Claude Code holds it, even if it can match no call. */
  isLoaded: boolean;
  /** Why Claude Code never consults it. */
  off?: string;
  /** Only for a rule that has to do with another of the stack. */
  overlap?: Overlap;
  /** A stricter rule that matches all that this one does. */
  hiddenBy?: StackRule;
}

/** The folder that a path with one leading slash starts from. */
export function slashAnchor({ kind, path }: Layer, { folder }: Stack): string {
  return kind === 'user' || kind === 'flag' ? dirname(path) : folder;
}

function whyNotLoaded(layer: Layer, managedOnly: boolean): string | undefined {
  if (layer.file?.ignored) return 'its file is ignored';
  if (managedOnly && layer.kind !== 'managed') return 'managed settings set allowManagedPermissionRulesOnly';
  return undefined;
}

/** Against a wildcard, a rule that spells a line out can win: an ask rule over deny, and one for several commands over ask. */
function comesBefore({ behavior, parsed: { tool, content } }: StackRule, stricter: StackRule): boolean {
  const other = stricter.parsed;
  if (tool !== 'Bash' || content === undefined || other.content === undefined) return false;
  if (behavior === 'allow' && !(stricter.behavior === 'ask' && /&&|\|\||[;\n]/.test(content))) return false;
  const command = content.replace(/:\*$/, '');
  return isExactly(content, command) && !isExactly(other.content, command);
}

/** The folder that a path rule's pattern starts from, by a name that is the same on every machine. */
function startOf(rule: StackRule, stack: Stack): string {
  const folder = rootOf(rule) === 'slash' ? slashAnchor(rule.layer, stack) : rootOf(rule);
  return folder === stack.folder ? 'start' : folder;
}

/** For a rule's text, the first rule with it of each layer and behaviour. */
export function bySpelling(rules: readonly StackRule[]): (text: string) => StackRule[] {
  const spellings = new Map<string, StackRule[]>();
  for (const rule of rules) {
    const spelt = spellings.get(rule.node.value);
    if (!spelt) spellings.set(rule.node.value, [rule]);
    else if (!spelt.some((other) => isInSameList(other, rule))) spelt.push(rule);
  }
  return (text) => spellings.get(text) ?? [];
}

export const isInSameList = (one: StackRule, other: StackRule): boolean =>
  one.layer.name === other.layer.name && one.behavior === other.behavior;

function markHidden(rules: StackRule[], stack: Stack): void {
  const overlaps = overlapsIn(rules.map(({ node }) => node.value));
  const involved = overlaps.size ? rules.filter((rule) => (rule.overlap = overlaps.get(rule.node.value))) : [];
  if (involved.length === 0) return;
  const isStrict = ({ behavior, off }: StackRule): boolean => behavior !== 'allow' && !off;
  const stricter = bySpelling(involved.filter(isStrict));
  // A pattern that starts with `!` takes paths out of the others again.
  const withExceptions = new Set(
    rules.filter((rule) => isStrict(rule) && rule.parsed.content?.startsWith('!')).map(({ parsed }) => parsed.tool),
  );
  for (const rule of involved) {
    const { behavior, off, parsed, overlap } = rule;
    if (behavior === 'deny' || off || !overlap || withExceptions.has(parsed.tool)) continue;
    const isAnchored = /^\/(?!\/)/.test(parsed.content ?? '') && parsed.tool !== 'Bash';
    const startsAlike = (other: StackRule): boolean => startOf(other, stack) === startOf(rule, stack);
    // The one that is tried first, and of those the one that is spelt alike.
    const rank = (other: StackRule): number =>
      Number(other.behavior !== 'deny') * 2 + Number(other.node.value !== rule.node.value);
    const inOrder = (texts: string[]): StackRule[] => texts.flatMap(stricter).sort((a, b) => rank(a) - rank(b));
    rule.hiddenBy =
      inOrder(overlap.covering).find(
        (other) =>
          other.behavior !== behavior &&
          !comesBefore(rule, other) &&
          (!isAnchored ||
            other.parsed.content === undefined ||
            slashAnchor(other.layer, stack) === slashAnchor(rule.layer, stack)),
      ) ??
      (behavior === 'allow'
        ? inOrder(overlap.pathsCovering).find((other) => coversFiles(other, rule, startsAlike(other)))
        : undefined);
  }
}

/** Deny first, then ask, then allow; within each, the lowest layer first. */
export const permissionsOf = perObject((stack: Stack): StackRule[] => {
  const managedOnly = stack.setting('allowManagedPermissionRulesOnly')?.value === true;
  const rules: StackRule[] = [];
  for (const behavior of BEHAVIORS) {
    for (const layer of stack.layers) {
      const notLoaded = whyNotLoaded(layer, managedOnly);
      for (const rule of layer.file?.rules ?? []) {
        if (rule.behavior !== behavior || rule.fault) continue;
        rules.push({
          node: rule.node,
          parsed: rule.parsed,
          behavior,
          layer,
          isLoaded: notLoaded === undefined,
          off: notLoaded ?? rule.neverMatched,
          overlap: undefined,
          hiddenBy: undefined,
        });
      }
    }
  }
  markHidden(rules, stack);
  return rules;
});

export function whyIdle({ off, hiddenBy }: StackRule): string | undefined {
  return (
    off ??
    (hiddenBy &&
      `the ${hiddenBy.behavior} rule ${quote(hiddenBy.node.value)} at ${shortPlace(hiddenBy.node)} comes first`)
  );
}
