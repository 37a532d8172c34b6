// Claude Code rewrites the sandbox's `allow`, `ask` and `deny` lists in the terms of its older keys.
import * as z from 'zod';
import { isJsonObject, type Json } from '../../../base/json-value';
import type { Machine } from '../../../base/machine';
import { conform, keep, keepItems, keepMembers, type Kept } from '../../../syntax/schema/conform';
import { unwrap, type Schema } from '../../../syntax/schema/meta';
import { child, itemsOf, valueOf, type Node } from '../../../syntax/tree';
import { askedPaths } from './asked-paths';

type Members = Map<string, Kept>;

const PLAIN_DOMAIN = /^(\*|(\*[.:])?[\w.:[\]-]*[\w.\]-])$/;
const HOST_IN_URL = /^(?:[\w+]+:\/\/)?([\w.*:[\]-]*[\w.*\]-])(?=[/?#]|$)/;

/** A member of an entry, or the entry itself in its short form, as a list. */
const listIn = (entry: Json, name: string): Json[] => [isJsonObject(entry) ? (entry[name] ?? null) : entry].flat();
const memberOf = (entry: Json, name: string): Json | undefined => (isJsonObject(entry) ? entry[name] : undefined);

function addTo(members: Members, name: string, from: Node, added: readonly Kept[]): void {
  const list = members.get(name);
  const distinct = new Map<Json, Kept>();
  for (const item of [...(list?.items ?? []), ...added]) if (!distinct.has(item.value)) distinct.set(item.value, item);
  members.set(name, keepItems(list?.node ?? from, [...distinct.values()]));
}

function rewriteFilesystem(members: Members): void {
  const pathsOf = (entries: readonly Kept[]): Kept[] =>
    entries.flatMap(({ node, value }) => listIn(value, 'path').map((path) => keep(node, path)));
  const [allow, deny] = [members.get('allow'), members.get('deny')];
  members.delete('allow');
  members.delete('deny');
  if (allow?.items?.length) addTo(members, 'allowWrite', allow.node, pathsOf(allow.items));
  if (!deny?.items?.length) return;
  addTo(members, 'denyWrite', deny.node, pathsOf(deny.items));
  // A member that it does not know makes Claude Code distrust `access`.
  const sparesReads = ({ node, value }: Kept): boolean =>
    memberOf(value, 'access') === 'write' && node.kind === 'object' && node.members.size === 2;
  const unreadable = pathsOf(deny.items.filter((entry) => !sparesReads(entry)));
  for (const name of unreadable.length ? ['denyRead', 'deny'] : []) addTo(members, name, deny.node, unreadable);
}

function rewriteAsked(members: Members, block: Kept, denied: readonly unknown[]): void {
  const [written, paths] = [child(block.node, 'ask'), askedPaths(block)];
  if (!written) return;
  const unreadable = paths.filter(({ entry }) => !entry || memberOf(entry.value, 'access') !== 'write');
  if (paths.length) addTo(members, 'denyWrite', written, paths);
  for (const name of unreadable.length ? ['denyRead', 'deny'] : []) addTo(members, name, written, unreadable);
  const asked = paths.flatMap(({ value, entry }) => (entry && !denied.includes(value) ? entry : []));
  members.set('ask', keepItems(written, asked));
}

/** `yesCovers` goes only with `access` or `path`. */
const isCoherent = (entry: Json): boolean =>
  !memberOf(entry, 'yesCovers') || Boolean(memberOf(entry, 'access') ?? memberOf(entry, 'path'));

/** A rule that cannot be read closes every site that it names, or all sites. */
function sitesOf(entry: Node): string[] {
  const named = listIn(valueOf(entry), 'domain');
  return named.length ? named.map((site) => (typeof site === 'string' && HOST_IN_URL.exec(site)?.[1]) || '*') : ['*'];
}

function coversWholeSites(entry: Json): boolean {
  const narrowed = memberOf(entry, 'access') ?? memberOf(entry, 'when') ?? [memberOf(entry, 'unless') ?? []].flat()[0];
  return (
    narrowed === undefined && [memberOf(entry, 'path') ?? '/'].flat().some((path) => path === '/' || path === '/**')
  );
}

/** Outside macOS a wildcard can only lead, so any other is widened to one that does. */
function widened(site: string): string[] {
  const bare =
    site
      .replace(/:\*$/, '')
      .replace(/[.:]+$/, '')
      .replace(/^.*\*[^.:]*/, '*') || '*';
  const parent = bare.replace(/^\.+/, '');
  return parent === bare ? [bare] : [parent, `*.${parent}`];
}

function rewriteNetwork(members: Members, node: Node, onMacos: boolean): void {
  const [written, deny] = [child(node, 'deny'), members.get('deny')];
  if (onMacos) {
    const isPlain = ({ value }: Kept): boolean =>
      (!isJsonObject(value) || Object.keys(value).length === 1) &&
      listIn(value, 'domain').every((site) => PLAIN_DOMAIN.test(String(site)));
    const plain = deny?.items?.filter(isPlain) ?? [];
    if (!deny?.items || !plain.length) return;
    addTo(
      members,
      'deniedDomains',
      deny.node,
      plain.flatMap((entry) => listIn(entry.value, 'domain').map((site) => keep(entry.node, site))),
    );
    members.set(
      'deny',
      keepItems(
        deny.node,
        deny.items.filter((entry) => !isPlain(entry)),
      ),
    );
    return;
  }
  for (const name of ['allow', 'ask', 'deny']) members.delete(name);
  if (!written || written.kind === 'null') return;
  const readable = new Set(deny?.items?.filter(({ value }) => isCoherent(value)).map((entry) => entry.node));
  const denied = (written.kind === 'array' ? itemsOf(written) : [written])
    .filter((entry) => !readable.has(entry) || coversWholeSites(valueOf(entry)))
    .flatMap((entry) =>
      sitesOf(entry)
        .flatMap(widened)
        .map((site) => keep(entry, site)),
    );
  if (denied.length) addTo(members, 'deniedDomains', written, denied);
}

/** The members of `sandbox.network` that this platform passes over. */
export function macosOnly(sandbox: Kept, platform: Machine['platform']): Kept[] {
  const network = platform === 'macos' ? undefined : sandbox.members?.get('network');
  return ['allow', 'ask'].flatMap((name) => network?.members?.get(name) ?? []);
}

/** `denied` has the paths that any layer closes with no prompt. */
export function rewrittenSandbox(sandbox: Kept, platform: Machine['platform'], denied: readonly unknown[]): Kept {
  const blocks = new Map(sandbox.members);
  for (const [name, block] of blocks) {
    if (!block.members || (name !== 'filesystem' && name !== 'network')) continue;
    const members = new Map(block.members);
    if (name === 'filesystem') rewriteFilesystem(members);
    else rewriteNetwork(members, block.node, platform === 'macos');
    if (name === 'filesystem') rewriteAsked(members, block, denied);
    blocks.set(name, keepMembers(block.node, members));
  }
  return keepMembers(sandbox.node, blocks);
}

const OLDER_LISTS = { filesystem: ['allowWrite', 'denyWrite', 'denyRead'], network: ['deniedDomains'] };

type Place = [block: string, list: string];

function takingOneOrNone(sandbox: Schema, places: readonly Place[]): Schema {
  const asList = z
    .string()
    .nullable()
    .transform((entry) => (entry === null ? [] : [entry]));
  return places.reduce((outer, [block, list]) => {
    const inner = unwrap(outer.shape[block] as Schema) as z.ZodObject;
    return outer.extend({ [block]: inner.extend({ [list]: asList.optional() }).optional() });
  }, sandbox as z.ZodObject);
}

/** The rewrite comes before the check, so an older list that it adds to may be written as one string, or as null. */
export function sandboxSchemaFor(schema: Schema, written: Node): Schema {
  const loose = Object.entries(OLDER_LISTS)
    .flatMap(([block, lists]) => lists.map((list): Place => [block, list]))
    .filter((place) => /^(string|null)$/.test(child(written, ...place)?.kind ?? ''));
  const before = loose.length ? conform(takingOneOrNone(schema, loose), written).kept : undefined;
  if (!before) return schema;
  const after = rewrittenSandbox(before, 'linux', []);
  const listOf = ({ members }: Kept, [block, list]: Place): Kept | undefined => members?.get(block)?.members?.get(list);
  return takingOneOrNone(
    schema,
    loose.filter((place) => listOf(after, place) !== listOf(before, place)),
  );
}
