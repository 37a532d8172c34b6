// Whether a permission rule can go because of another, with no verdict changing. In doubt it stays.
import { isOn, usesClassifier } from '../../explain/mode';
import { isTooBroadForClassifier } from '../../explain/policy';
import { BEHAVIORS } from '../../permissions/parse';
import { coversPaths, rootOf } from '../../permissions/path-cover';
import type { Layer } from '../../settings/layer';
import { slashAnchor, type StackRule } from '../../stack/permissions';
import type { Stack } from '../../stack/stack';
import { bashCoverAmong } from './bash';

const isPathRule = ({ parsed: { tool, content } }: StackRule): boolean =>
  (tool === 'Read' || tool === 'Edit') && content !== undefined;

/** Whoever has the narrower rule must have the wider one too. */
function reaches(wider: Layer, narrower: Layer): boolean {
  if (wider === narrower) return true;
  if (narrower.kind === 'project') return false;
  if (wider.kind === 'user' || wider.kind === 'managed') return true;
  // The repository's local file is read from each of its folders.
  return narrower.name === 'local' && wider.kind !== 'flag';
}

/** Path rules whose place among the others matters. */
function entangled(rules: readonly StackRule[], stack: Stack): Set<StackRule> {
  const paths = rules.filter(isPathRule);
  // A pattern that starts with `!` takes paths out of the earlier ones again.
  const withExceptions = new Set(
    paths.filter(({ parsed }) => /^(\.\/)?!/.test(parsed.content ?? '')).map(({ parsed }) => parsed.tool),
  );
  // Of allow rules with the same pattern, only the last one's anchor counts.
  const anchors = new Map<string | undefined, Set<string>>();
  for (const rule of paths.filter((each) => each.behavior === 'allow' && rootOf(each) === 'slash')) {
    const { content } = rule.parsed;
    anchors.set(content, (anchors.get(content) ?? new Set<string>()).add(slashAnchor(rule.layer, stack)));
  }
  return new Set(
    paths.filter(
      ({ behavior, parsed }) =>
        withExceptions.has(parsed.tool) || (behavior === 'allow' && (anchors.get(parsed.content)?.size ?? 0) > 1),
    ),
  );
}

function wholeToolCovers(wider: StackRule, narrower: StackRule): boolean {
  const { tool, content, raw } = narrower.parsed;
  // Path rules also hold for Grep, Write and the files that a command names.
  if (isPathRule(narrower)) return false;
  if (wider.behavior === 'deny') return true;
  // Monitor heeds `Bash(make *)` and not `Bash`, and a sandboxed command skips the prompt of `Bash`.
  if (content !== undefined) return tool === 'WebFetch' || tool === 'Skill';
  if (wider.behavior === 'ask') return narrower.behavior === 'ask' || tool !== 'Bash';
  // `Read(*)` reaches only the working folders.
  return wider.parsed.raw === undefined || raw !== undefined;
}

function pathCovers(wider: StackRule, narrower: StackRule): boolean {
  if (narrower.behavior === 'allow' && wider.behavior !== 'allow') {
    // A command such as `ls` or `cp` can use an allow rule without meeting the stricter one.
    const inProject = rootOf(narrower) === 'start' || (rootOf(narrower) === 'slash' && narrower.layer.kind !== 'user');
    if (!inProject || (narrower.parsed.tool === 'Edit' && wider.behavior === 'ask')) return false;
  }
  return coversPaths(wider, narrower);
}

export const repeats = (one: StackRule, other: StackRule): boolean =>
  one.behavior === other.behavior && one.node.value === other.node.value;

/** Takes a pair of which the wider rule matches the narrower one's text, or of path rules. */
export function coverAmong(
  rules: readonly StackRule[],
  stack: Stack,
): (wider: StackRule, narrower: StackRule) => boolean {
  const [bashCovers, stayPut] = [bashCoverAmong(rules), entangled(rules, stack)];
  const [isClassified, isSandboxed] = [usesClassifier(stack), stack.setting('sandbox', 'enabled')?.value === true];
  const layerDecidesFetch = isOn(stack, 'webFetchAllowRulesSkipAsk');
  const startOf = (rule: StackRule): string =>
    rootOf(rule) === 'slash' ? slashAnchor(rule.layer, stack) : rootOf(rule);

  return (wider, narrower) => {
    const { tool } = narrower.parsed;
    if (!reaches(wider.layer, narrower.layer) || stayPut.has(wider) || stayPut.has(narrower)) return false;
    if (BEHAVIORS.indexOf(wider.behavior) > BEHAVIORS.indexOf(narrower.behavior)) return false;
    if (layerDecidesFetch && 'WebFetch'.startsWith(tool.replace(/\*.*/s, ''))) return false;
    const arePaths = isPathRule(wider) && isPathRule(narrower);
    if (arePaths && (wider.parsed.tool !== tool || startOf(wider) !== startOf(narrower))) return false;
    if (repeats(wider, narrower)) return true;
    if (wider.off || narrower.off || (isClassified && isTooBroadForClassifier(wider))) return false;
    // The sandbox builds its own lists of paths and domains from these rules.
    if (isSandboxed && (isPathRule(narrower) || tool === 'WebFetch')) return false;
    if (wider.parsed.content === undefined) return wholeToolCovers(wider, narrower);
    if (narrower.parsed.content === undefined) return false;
    if (arePaths) return pathCovers(wider, narrower);
    if (tool === 'Bash') return bashCovers(wider, narrower);
    return tool === 'WebFetch' || wider.behavior === 'deny' || wider.behavior === narrower.behavior;
  };
}
