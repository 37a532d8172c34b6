import type { Rule } from '../../../../model/rule';
import type { SettingsContext } from '../../stack/settings-context';
import { askRuleNotConsulted } from './ask-rule-not-consulted';
import { hiddenPermissionRule } from './hidden-permission-rule';
import { joinedPermissionRules } from './joined-permission-rules';
import { literalInPermissionRule } from './literal-in-permission-rule';
import { lookAlikeInRule } from './look-alike-in-rule';
import { malformedPermissionRule } from './malformed-permission-rule';
import { manyExactRules } from './many-exact-rules';
import { misplacedPrefixWildcard } from './misplaced-prefix-wildcard';
import { parentFolderInRule } from './parent-folder-in-rule';
import { passwordInPermissionRule } from './password-in-permission-rule';
import { pathRuleNotConsulted } from './path-rule-not-consulted';
import { redundantPermissionRule } from './redundant-permission-rule';
import { shellScrapRule } from './shell-scrap-rule';
import { singleSlashPath } from './single-slash-path';
import { unknownToolInRule } from './unknown-tool-in-rule';
import { webfetchWithoutDomain } from './webfetch-without-domain';
import { wildcardToolInAllow } from './wildcard-tool-in-allow';

/** Each looks at one permission rule at a time, whatever the others are. */
export const SINGLE_PERMISSION_RULES: readonly Rule<SettingsContext>[] = [
  malformedPermissionRule,
  webfetchWithoutDomain,
  wildcardToolInAllow,
  joinedPermissionRules,
  unknownToolInRule,
  misplacedPrefixWildcard,
  askRuleNotConsulted,
  parentFolderInRule,
  singleSlashPath,
  literalInPermissionRule,
  lookAlikeInRule,
  passwordInPermissionRule,
];

export const COMPARING_PERMISSION_RULES: readonly Rule<SettingsContext>[] = [
  pathRuleNotConsulted,
  hiddenPermissionRule,
  redundantPermissionRule,
  shellScrapRule,
  manyExactRules,
];

export const PERMISSION_RULES = [...SINGLE_PERMISSION_RULES, ...COMPARING_PERMISSION_RULES];
