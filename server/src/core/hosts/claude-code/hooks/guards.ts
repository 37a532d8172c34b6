// Claude Code would rather load nothing than lose a hook that guards a permission, so it looks for such hooks in the
// wrong places too. These are its tests.
import { child, itemsOf, membersOf, type Member, type Node } from '../../../syntax/tree';
import { eventNamed } from '../catalog/events';

const SEARCH_DEPTH = 3;

function isGuardEvent(member: Member): boolean {
  const isEmpty = member.kind === 'null' || (member.kind === 'array' && member.items.length === 0);
  return eventNamed(member.key)?.guard === true && !isEmpty;
}

export function looksLikeGroup(node: Node): boolean {
  const [hooks, hasMatcher] = [child(node, 'hooks'), child(node, 'matcher') !== undefined];
  if (!hooks || (!hasMatcher && membersOf(node).some(({ key }) => eventNamed(key)))) return false;
  if (hooks.kind === 'array') return hooks.items.length > 0;
  return hooks.kind === 'object' && (hasMatcher || child(hooks, 'type')?.kind === 'string');
}

interface Search {
  /** A group counts too, since without an event above it, it may be meant as a guard. */
  groups: boolean;
  /** Members whose names are free, and which are not searched. */
  skip?: ReadonlySet<string>;
}

export function mayHoldGuard(node: Node, search: Search, depth = SEARCH_DEPTH, isHandler = false): boolean {
  if (node.kind !== 'object' && node.kind !== 'array') return false;
  const members = membersOf(node);
  if (members.some(isGuardEvent) || (search.groups && looksLikeGroup(node))) return true;
  if (depth === 0 || (isHandler && child(node, 'type')?.kind === 'string')) return false;
  if (node.kind === 'array') return itemsOf(node).some((item) => mayHoldGuard(item, search, depth - 1, isHandler));
  return members.some((member) => {
    if (search.skip?.has(member.key) || (member.kind !== 'object' && member.kind !== 'array')) return false;
    const inner = { skip: search.skip, groups: search.groups && !eventNamed(member.key) };
    return mayHoldGuard(member, inner, depth - 1, member.key === 'hooks' && member.kind === 'array');
  });
}

/** For a member that stands beside `hooks`. */
export function isStrayGuard(member: Member, skip: ReadonlySet<string>): boolean {
  if (isGuardEvent(member)) return true;
  return !skip.has(member.key) && mayHoldGuard(member, { groups: !eventNamed(member.key), skip });
}
