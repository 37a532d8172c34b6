// The rules that are no one host's, and the list of all rules.
import { perObject } from '../base/memo';
import type { RuleInfo } from '../model/rule';
import type { Host } from '../model/workspace';
import { duplicateKey } from './duplicate-key';
import { invalidJson } from './invalid-json';
import { invalidToml } from './invalid-toml';
import { invalidYaml } from './invalid-yaml';
import { notGitIgnored } from './not-git-ignored';
import { unreadableFile } from './unreadable-file';

export const COMMON_RULES: readonly RuleInfo[] = [
  invalidJson,
  invalidYaml,
  invalidToml,
  duplicateKey,
  notGitIgnored,
  unreadableFile,
];

export const allRules = perObject((hosts: readonly Host[]): RuleInfo[] => [
  ...new Set([...COMMON_RULES, ...hosts.flatMap((host) => host.rules)]),
]);
