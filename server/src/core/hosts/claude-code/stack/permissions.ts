// The permission rules of all layers, and which of them can ever decide a call.
import { perObject } from '../../../base/memo';
import { dirname } from '../../../base/paths';
import { quote } from '../../../base/wording';
import { shortPlace } from '../../../model/presenter';
import { BEHAVIORS } from '../permissions/parse';
import { pathShadowing } from '../permissions/path-shadowing';
import { shadowIndexer } from '../permissions/shadowing';
import { isExactly } from '../permissions/wildcard';
import { climbsUp, countingTool, memberToAskBy, type WrittenRule } from '../permissions/written-rules';
import type { Layer } from '../settings/layer';
import type { Stack } from './stack';

export interface StackRule extends Omit<WrittenRule, 'fault'> {
  layer: Layer;
  /** Claude Code holds it, even if it can match no call. */
  isLoaded: boolean;
  /** Why Claude Code never consults it. */
  off?: string;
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

function whyNeverMatched(rule: WrittenRule): string | undefined {
  const { parsed } = rule;
  if (climbsUp(parsed)) return 'a pattern with ".." matches no call';
  if (memberToAskBy(rule)) return `a name in an ask rule on ${parsed.tool} is not consulted`;
  const counted = countingTool(rule);
  return counted && `only ${counted} rules are consulted for this path`;
}

/** Against a wildcard, a rule that spells a line out can win: an ask rule over deny, and one for several commands over ask. */
function comesBefore({ behavior, parsed: { tool, content } }: StackRule, stricter: StackRule): boolean {
  const other = stricter.parsed;
  if (tool !== 'Bash' || content === undefined || other.content === undefined) return false;
  if (behavior === 'allow' && !(stricter.behavior === 'ask' && /&&|\|\||[;\n]/.test(content))) return false;
  const command = content.replace(/:\*$/, '');
  return isExactly(content, command) && !isExactly(other.content, command);
}

const shadowIndexOf = shadowIndexer();

function markHidden(rules: StackRule[], stack: Stack): void {
  const stricter = rules.filter(({ behavior, off }) => behavior !== 'allow' && !off);
  if (stricter.length === 0) return;
  const index = shadowIndexOf(stricter.map(({ parsed }) => parsed));
  // A pattern that starts with `!` takes paths out of the others again.
  const withExceptions = new Set(
    stricter.filter(({ parsed }) => parsed.content?.startsWith('!')).map(({ parsed }) => parsed.tool),
  );
  const pathCovering = pathShadowing(stricter, ({ layer }) => slashAnchor(layer, stack) === stack.folder);
  for (const rule of rules) {
    if (rule.behavior === 'deny' || rule.off || withExceptions.has(rule.parsed.tool)) continue;
    const covering = index.covering(rule.parsed);
    if (covering.length === 0) {
      rule.hiddenBy = pathCovering(rule);
      continue;
    }
    const isAnchored = /^\/(?!\/)/.test(rule.parsed.content ?? '') && rule.parsed.tool !== 'Bash';
    rule.hiddenBy = covering
      .map((at) => stricter[at] as StackRule)
      .find(
        (other) =>
          other.behavior !== rule.behavior &&
          !comesBefore(rule, other) &&
          (!isAnchored ||
            other.parsed.content === undefined ||
            slashAnchor(other.layer, stack) === slashAnchor(rule.layer, stack)),
      );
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
          off: notLoaded ?? whyNeverMatched(rule),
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
