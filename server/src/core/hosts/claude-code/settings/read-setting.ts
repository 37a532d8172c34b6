// One top-level key, as Claude Code reads it: the catalog's schema, and the few habits that no schema can express.
import * as z from 'zod';
import type { Json } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import { conform, keep, keepItems, keepMembers, type Conformed, type Kept } from '../../../syntax/schema/conform';
import { metaOf, type Schema } from '../../../syntax/schema/meta';
import { child, membersOf, stringAt, type Member } from '../../../syntax/tree';
import type { LayerKind } from '../catalog/merging';
import { lockOf, recover } from './recover';
import { sandboxSchemaFor } from './sandbox';

const accepted = (kept: Kept | undefined): Conformed => ({ kept, rejected: false, mismatches: [], unknown: [] });

/** Keys for which `null` means "not set", beside the switches that managed settings can lock. */
const NULLABLE = ['strictKnownMarketplaces', 'blockedMarketplaces', 'strictPluginOnlyCustomization'];

/** Looser forms that every file but a managed one may use. */
function shorthand(name: string, member: Member): Conformed | undefined {
  if (/^(en|dis)abledMcpjsonServers$/.test(name) && member.kind === 'string' && /^[\w-]+$/.test(member.value)) {
    return accepted(keep(member, [member.value]));
  }
  if (name !== 'disableDeepLinkRegistration' || member.kind !== 'boolean') return undefined;
  return accepted(member.value ? keep(member, 'disable') : undefined);
}

/** A bad marketplace costs only itself, unless it has a kind of source that Claude Code does not know. */
function checkedMarketplaces(conformed: Conformed, member: Member, managed: boolean): Conformed {
  const { mismatches } = conformed;
  const members = new Map(conformed.kept?.members);
  for (const [key, { node }] of members) {
    const name =
      stringAt(node, 'source', 'source')?.value === 'settings' ? stringAt(node, 'source', 'name') : undefined;
    if (!name || name.value === key) continue;
    mismatches.push({
      kind: 'value',
      node: name,
      schema: z.literal(key),
      expected: `its key, ${quote(key)}`,
      dropped: node,
    });
    members.delete(key);
  }
  const strange = mismatches.filter(
    ({ node }) => node.kind === 'string' && node.key === 'source' && node.parent?.key === 'source',
  );
  for (const mismatch of strange) mismatch.dropped = managed ? member : undefined;
  if (strange.length) return { ...conformed, kept: undefined, rejected: !managed };
  return { ...conformed, kept: conformed.kept && keepMembers(member, members) };
}

function canMatch({ node }: Kept): boolean {
  const [kind, repo, ref] = ['source', 'repo', 'ref'].map((name) => stringAt(node, name)?.value ?? '');
  if (kind === 'github' && repo?.includes('*') && !/^[\w.][\w.-]*\/\*$/.test(repo)) return false;
  if (kind === 'github' || kind === 'git') return !ref?.includes('*');
  try {
    return !kind?.endsWith('Pattern') || Boolean(new RegExp(stringAt(node, kind)?.value ?? ''));
  } catch {
    return false;
  }
}

/** A managed allowlist loses the sources that could never match. */
function withoutUnmatchable(conformed: Conformed, schema: Schema): Conformed {
  const { kept, mismatches } = conformed;
  if (!kept?.items) return conformed;
  const expected = 'a source with a valid regular expression, and with "*" only as in "owner/*"';
  for (const { node } of kept.items.filter((item) => !canMatch(item)))
    mismatches.push({ kind: 'value', node, schema, expected, dropped: node });
  return { ...conformed, kept: keepItems(kept.node, kept.items.filter(canMatch)) };
}

function readManaged(name: string, schema: Schema, member: Member): Conformed {
  const recovered = recover(schema, member);
  if (name === 'strictKnownMarketplaces') return withoutUnmatchable(recovered, schema);
  if (name !== 'remoteControl') return recovered;
  // Anything unexpected here, even a strange member, shares nothing.
  const isPlain =
    member.kind === 'object' &&
    membersOf(member).every((inner) => inner === child(member, 'shareHostProfile') && inner.kind !== 'null');
  const off: Json = { shareHostProfile: 'off' };
  return isPlain ? recovered : { ...recovered, kept: keep(member, off) };
}

/** `name` is the key's own, where `member` uses an alias. */
export function readSetting(name: string, schema: Schema, member: Member, kind: LayerKind): Conformed {
  const managed = kind === 'managed';
  if (!managed && metaOf(schema).unreadElsewhere) return accepted(keep(member));
  if (
    member.kind === 'null' &&
    (name !== member.key || NULLABLE.includes(name) || lockOf(schema, true) !== undefined)
  ) {
    return accepted(undefined);
  }
  const checked = name === 'sandbox' ? sandboxSchemaFor(schema, member) : schema;
  const conformed = managed
    ? readManaged(name, checked, member)
    : (shorthand(name, member) ?? conform(checked, member));
  return name === 'extraKnownMarketplaces' ? checkedMarketplaces(conformed, member, managed) : conformed;
}
