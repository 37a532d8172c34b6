// What Claude Code keeps of one settings file.
import { perObject } from '../../../memo';
import type { Loss } from '../../../rule';
import {
  conform,
  keep,
  keepItems,
  keepMembers,
  type Kept,
  type Mismatch,
  type UnknownMember,
} from '../../../schema/conform';
import { mismatchSentence, mismatchSpan } from '../../../schema/mismatch';
import type { Source } from '../../../source';
import { child, membersOf, type Node } from '../../../syntax/tree';
import { count } from '../../../wording';
import type { LayerKind } from '../catalog/merging';
import { SETTING_NAMES, settingSchema } from '../catalog/settings';
import type { HookBlock } from '../hooks/model';
import { readHooks, withStrayHooks } from '../hooks/read';
import { hookRejection } from '../hooks/rejection';
import { readJsonFile, type JsonFile, type Rejection } from '../json-file';
import { writtenRules, type WrittenRule } from '../permissions/written-rules';

export interface SettingsFile extends JsonFile {
  kind: LayerKind;
  /** What goes into the merge: nothing when the file is ignored. */
  kept: Kept | undefined;
  hooks: HookBlock;
  rules: WrittenRule[];
  /** One without `costs` costs the file. */
  mismatches: Mismatch[];
  unknown: UnknownMember[];
  /** What a mistake that costs the file takes with it. */
  wholeLoss: Loss;
}

/** Keys whose members have free names, and are not searched for stray hooks. */
const FREE_NAMES = new Set([
  'mcpServers',
  'managedMcpServers',
  'lspServers',
  'pluginConfigs',
  'enabledPlugins',
  'extraKnownMarketplaces',
  'env',
  'skillOverrides',
  'modelSettings',
]);
/** Keys that can start a command or grant something. */
const ACTS =
  /hook|permission|statusLine|helper|refresh|export|wrapper|fileSuggestion|sandbox|plugin|marketplace|mcp|^env$/i;

function lossOf(root: Node | undefined, rules: readonly WrittenRule[], kind: LayerKind): Loss {
  const wakes = membersOf(root).some(({ key }) => ACTS.test(key));
  if (kind === 'managed') return { effect: 'file-ignored', sentence: 'Claude Code refuses to start.', wakes };
  const denies = rules.filter(({ behavior }) => behavior === 'deny').length;
  const including = denies ? `, including ${count(denies, 'deny rule')}` : '';
  return { effect: 'file-ignored', sentence: `Claude Code ignores this whole file${including}.`, wakes };
}

function withoutMalformedRules(permissions: Kept, rules: readonly WrittenRule[]): Kept {
  const malformed = new Set<Node>(rules.filter(({ fault }) => fault).map(({ node }) => node));
  if (malformed.size === 0 || !permissions.members) return permissions;
  const filtered = (list: Kept): Kept =>
    list.items
      ? keepItems(
          list.node,
          list.items.filter(({ node }) => !malformed.has(node)),
        )
      : list;
  return keepMembers(permissions.node, new Map([...permissions.members].map(([key, list]) => [key, filtered(list)])));
}

function load(source: Source, kind: LayerKind, extraEvents: readonly string[]): SettingsFile {
  const file = readJsonFile(source, 'settings');
  const { root } = file;
  const rules = writtenRules(root);
  const ownHooks = readHooks(child(root, 'hooks'), extraEvents);
  const hooks = withStrayHooks(ownHooks, root, FREE_NAMES);
  const members = new Map<string, Kept>();
  let [mismatches, unknown]: [Mismatch[], UnknownMember[]] = [[], []];

  for (const member of membersOf(root)) {
    const schema = settingSchema(member.key);
    let kept: Kept | undefined;
    if (member.key === 'hooks') kept = ownHooks.fatal ? undefined : ownHooks.kept;
    else if (schema) {
      const conformed = conform(schema, member);
      // An administrator's file is never thrown away for one value.
      for (const mismatch of kind === 'managed' ? conformed.mismatches : []) mismatch.costs ??= member;
      [mismatches, unknown] = [mismatches.concat(conformed.mismatches), unknown.concat(conformed.unknown)];
      kept =
        member.key === 'permissions' && conformed.kept ? withoutMalformedRules(conformed.kept, rules) : conformed.kept;
    } else {
      kept = keep(member);
      if (!hooks.faults.some(({ node }) => node === member))
        unknown.push({ member, known: [...SETTING_NAMES, 'hooks'] });
    }
    if (kept) members.set(member.key, kept);
  }

  const fatal = mismatches.find(({ costs }) => !costs);
  const badValue: Rejection | undefined = fatal && {
    at: mismatchSpan(fatal),
    reason: mismatchSentence(fatal),
    cause: 'content',
  };
  const ignored = file.ignored ?? (kind === 'managed' ? undefined : hookRejection(hooks)) ?? badValue;
  const kept = root && !ignored ? keepMembers(root, members) : undefined;
  return { ...file, kind, ignored, kept, hooks, rules, mismatches, unknown, wholeLoss: lossOf(root, rules, kind) };
}

const loaded = perObject<Source, Map<string, SettingsFile>>(() => new Map());

export function loadSettings(source: Source, kind: LayerKind, extraEvents: readonly string[]): SettingsFile {
  const [versions, key] = [loaded(source), [kind, ...extraEvents].join()];
  if (!versions.has(key)) versions.set(key, load(source, kind, extraEvents));
  return versions.get(key) as SettingsFile;
}
