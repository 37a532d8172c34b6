import { join } from '../../../base/paths';
import { hookCommands } from '../../../hooks/command/command';
import { scriptsAt } from '../../../hooks/editing/definition';
import { matcherHover } from '../../../hooks/editing/matcher-hover';
import type { HookContext } from '../../../hooks/model';
import type { HostDocument } from '../../../model/document';
import { checksOf, redoing, type Check } from '../../../model/rule';
import type { Workspace } from '../../../model/workspace';
import { notGitIgnored } from '../../../rules/not-git-ignored';
import type { Source } from '../../../syntax/source';
import type { TypedString } from '../../../syntax/typed-string';
import { settingsFileSchema } from '../catalog/files';
import { adviseOnSetting } from '../editing/keys';
import { overrideHints, winnerOver } from '../editing/overrides';
import { ruleHover } from '../editing/rule-hover';
import { serverAt } from '../editing/server-mentions';
import { settingsHover } from '../editing/settings-hover';
import type { Role } from '../files/classify';
import { LOCAL_FILE, PROJECT_FILE } from '../files/locations';
import { LAYER_RULES } from '../rules/files';
import { settingCommandChecks } from '../rules/hooks';
import { COMPARING_PERMISSION_RULES, SINGLE_PERMISSION_RULES } from '../rules/permissions';
import { ENABLING_RULES } from '../rules/plugins';
import { SETTINGS_RULES } from '../rules/settings';
import type { Layer } from '../settings/layer';
import type { SettingsFile } from '../settings/load';
import { settingCommands } from '../stack/setting-commands';
import type { SettingsContext } from '../stack/settings-context';
import { stackOf, type Stack } from '../stack/stack';
import { rejectionOf } from '../stack/start';
import { ALL_HOOKS_LOSS, hooksDocument, isInHooks, isInRules, secretChecks, siteOf } from './common';

/** The user's and the managed files have no project of their own, so they are seen from the editor's. */
function stackAround({ kind, folder }: Role<'settings'>, workspace: Workspace): Stack {
  if (kind === 'project' || kind === 'local') return stackOf({ folder }, workspace);
  const [start = folder] = workspace.folders;
  return stackOf(kind === 'user' ? { folder: start, withUser: true } : { folder: start, managed: folder }, workspace);
}

const skippedIf = (isApart: boolean, checks: Check[]): Check[] => redoing(isApart ? 'nothing' : undefined, checks);

function permissionChecks(context: SettingsContext, typed: TypedString | undefined): Check[] {
  const comparing = checksOf(COMPARING_PERMISSION_RULES, context);
  if (typed && isInRules(typed)) {
    const file = { ...context.file, rules: context.file.rules.filter(({ node }) => node === typed.node) };
    return [...redoing(typed.node, checksOf(SINGLE_PERMISSION_RULES, { ...context, file })), ...comparing];
  }
  // A handler's `if` is a permission rule too.
  const isApart = isInHooks(typed) && typed?.node.key !== 'if';
  return skippedIf(isApart, [...checksOf(SINGLE_PERMISSION_RULES, context), ...comparing]);
}

/** Neither a permission rule's text nor a hook's bears on the rules about other keys. */
function settingsChecks(context: SettingsContext, typed: TypedString | undefined): Check[] {
  const { file, layer, workspace } = context;
  const [inRules, inHooks] = [isInRules(typed), isInHooks(typed)];
  // An argument can be a secret because of the one before it.
  const alone = inRules || (inHooks && typed?.node.name) ? typed?.node : undefined;
  const personal = { source: file.source, workspace, pattern: LOCAL_FILE };
  return [
    ...skippedIf(inRules || inHooks, checksOf(SETTINGS_RULES, context)),
    ...permissionChecks(context, typed),
    ...skippedIf(inRules, [
      ...checksOf([...LAYER_RULES, ...ENABLING_RULES], context),
      ...settingCommandChecks(context),
    ]),
    ...(layer.kind === 'project' ? redoing(alone, secretChecks(alone ?? file.root, workspace)) : []),
    ...(layer.kind === 'local' ? redoing('nothing', checksOf([notGitIgnored], personal)) : []),
  ];
}

export function settingsDocument({ path }: Source, role: Role<'settings'>, workspace: Workspace): HostDocument {
  const stack = stackAround(role, workspace);
  const layer = stack.layers.findLast((candidate) => candidate.path === path) as Layer;
  const file = layer.file as SettingsFile;
  const projectDir =
    [PROJECT_FILE, LOCAL_FILE].some((name) => join(role.folder, name) === path) && layer.kind !== 'user'
      ? role.folder
      : undefined;
  const shared = { ...siteOf(workspace), projectDir, stack, known: stack.known };
  const context: SettingsContext = { ...shared, file, layer };
  const wholeLoss = layer.kind === 'managed' && !rejectionOf(layer, stack) ? ALL_HOOKS_LOSS : file.wholeLoss;
  const hooks: HookContext = {
    ...shared,
    block: file.hooks,
    place: 'settings',
    wholeLoss,
    isAllLost: file.kept?.members?.size === 0,
  };
  const mentioning = { hooks, settings: file };
  const document = hooksDocument(file, file.wholeLoss, settingsFileSchema, mentioning, (typed) =>
    settingsChecks(context, typed),
  );
  return {
    ...document,
    // In a managed file, one bad rule can withhold other keys.
    isSteady: document.isSteady && layer.kind !== 'managed',
    hover: (cursor) => [
      ...matcherHover(cursor, hooks),
      ...ruleHover(cursor, context),
      ...settingsHover(cursor, context),
    ],
    definition(cursor) {
      const scripts = scriptsAt(cursor, [...hookCommands(hooks), ...settingCommands(context)], workspace);
      const named = [...scripts, ...serverAt(cursor, mentioning)];
      return named.length ? named : winnerOver(cursor.node, context);
    },
    adviseOnKey: (keyPath) => adviseOnSetting(keyPath, layer.kind),
    hints: () => overrideHints(context),
  };
}
