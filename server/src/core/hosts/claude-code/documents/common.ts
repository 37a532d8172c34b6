// What the documents of all kinds of file are made of.
import { typedCommand } from '../../../hooks/command/command';
import { hookFeatures } from '../../../hooks/document';
import type { Site } from '../../../hooks/model';
import type { HostDocument } from '../../../model/document';
import { checksOf, redoing, type Check, type Loss } from '../../../model/rule';
import type { Workspace } from '../../../model/workspace';
import { duplicateKey } from '../../../rules/duplicate-key';
import { invalidJson } from '../../../rules/invalid-json';
import { toJsonSchema } from '../../../syntax/schema/json-schema';
import type { Schema } from '../../../syntax/schema/meta';
import type { TypedString } from '../../../syntax/typed-string';
import { BEHAVIORS } from '../permissions/parse';
import { isSound, pathOf, type Node } from '../../../syntax/tree';
import { CLAUDE_HOOKS } from '../catalog/dialect';
import { CLAUDE_OFFERS } from '../editing/complete';
import { serverAt, type Mentioning } from '../editing/server-mentions';
import type { JsonFile } from '../files/json-file';
import { claudeLayout } from '../files/layout';
import { FILE_RULES } from '../rules/files';
import { claudeHookChecks } from '../rules/hooks';
import { MENTION_RULES } from '../rules/mcp';
import { secretInSharedFile } from '../rules/settings/secret-in-shared-file';
import { runnableHandlers } from '../run/try-handler';

export const HOOKS_FILE_LOSS: Loss = {
  effect: 'file-ignored',
  sentence: 'Claude Code loads none of the hooks in this file.',
  fixActivates: true,
};
export const ALL_HOOKS_LOSS: Loss = { ...HOOKS_FILE_LOSS, effect: 'entry-ignored' };

export const siteOf = (workspace: Workspace): Pick<Site, 'dialect' | 'layout' | 'workspace'> => ({
  dialect: CLAUDE_HOOKS,
  layout: claudeLayout(workspace),
  workspace,
});

export const secretChecks = (node: Node | undefined, workspace: Workspace): Check[] =>
  checksOf([secretInSharedFile], { node, workspace });

export function jsonDocument(
  file: JsonFile,
  loss: Loss,
  schema: () => Schema,
  workspace: Workspace,
  ownChecks: HostDocument['checks'],
): HostDocument {
  const { source, tree, ignored } = file;
  return {
    source,
    ownsJson: true,
    regions: [{ tree, schema: () => toJsonSchema(schema()) }],
    checks(typed) {
      const whole = checksOf(FILE_RULES, { file, loss, workspace });
      // In the wrong encoding, a file is nothing but syntax errors.
      if (ignored?.cause === 'encoding' && !isSound(tree)) return whole;
      const syntax = checksOf([invalidJson, duplicateKey], { tree, loss });
      return [...whole, ...syntax, ...(isSound(tree) ? ownChecks(typed) : [])];
    },
  };
}

export const isInHooks = (typed: TypedString | undefined): boolean =>
  typed !== undefined && pathOf(typed.node)[0] === 'hooks';

/** Whether it is a permission rule that is typed in. */
export function isInRules(typed: TypedString | undefined): boolean {
  const [top, list, index, deeper] = typed ? pathOf(typed.node) : [];
  return (
    top === 'permissions' && BEHAVIORS.some((each) => each === list) && index !== undefined && deeper === undefined
  );
}

/** A JSON file that has hooks. */
export function hooksDocument(
  file: JsonFile,
  loss: Loss,
  schema: () => Schema,
  mentioning: Mentioning,
  ownChecks: HostDocument['checks'],
): HostDocument {
  const { hooks } = mentioning;
  const features = hookFeatures(hooks, CLAUDE_OFFERS);
  const checks = (typed?: TypedString): Check[] => {
    const [isRule, command] = [isInRules(typed), typedCommand(typed, hooks)];
    const namesNoServer = command ?? (isRule && !`${typed?.before} ${typed?.node.value}`.includes('mcp__'));
    const onHooks = claudeHookChecks(hooks, command);
    return [
      ...(isRule ? redoing('nothing', onHooks) : onHooks),
      ...redoing(namesNoServer ? 'nothing' : undefined, checksOf(MENTION_RULES, mentioning)),
      ...ownChecks(typed),
    ];
  };
  return {
    ...jsonDocument(file, loss, schema, hooks.workspace, checks),
    ...features,
    isSteady: !file.ignored,
    definition: (cursor) => [...features.definition(cursor), ...serverAt(cursor, mentioning)],
    runnableHandlers: () => runnableHandlers(hooks),
  };
}
