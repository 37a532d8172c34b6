// The rules that need nothing but the hooks and their dialect, and so hold wherever hooks are written.
import { checksOf, redoing, type Check, type Rule, type RuleInfo } from '../../model/rule';
import { commandChecks, hookCommands, type Command, type CommandRule } from '../command/command';
import type { HookContext } from '../model';
import { ANSWER_RULES, COMMAND_RULES } from './commands';
import { emptyPrompt } from './handlers/empty-prompt';
import { ignoredHookField } from './handlers/ignored-hook-field';
import { timeoutCutShort } from './handlers/timeout-cut-short';
import { timeoutInMilliseconds } from './handlers/timeout-in-milliseconds';
import { timeoutInSeconds } from './handlers/timeout-in-seconds';
import { unsupportedHandlerType } from './handlers/unsupported-handler-type';
import { unusableHookUrl } from './handlers/unusable-hook-url';
import { matcherBareMcpServer } from './matchers/matcher-bare-mcp-server';
import { matcherFilePattern } from './matchers/matcher-file-pattern';
import { matcherForeignName } from './matchers/matcher-foreign-name';
import { matcherIgnored } from './matchers/matcher-ignored';
import { matcherImpossibleValue } from './matchers/matcher-impossible-value';
import { matcherInvalidRegex } from './matchers/matcher-invalid-regex';
import { matcherMatchesEverything } from './matchers/matcher-matches-everything';
import { matcherMatchesNothing } from './matchers/matcher-matches-nothing';
import { matcherMisspeltName } from './matchers/matcher-misspelt-name';
import { matcherRuleSyntax } from './matchers/matcher-rule-syntax';
import { matcherUnknownName } from './matchers/matcher-unknown-name';
import { matcherWatchesNothing } from './matchers/matcher-watches-nothing';
import { matcherWrongCase } from './matchers/matcher-wrong-case';
import { emptyMatcher } from './structure/empty-matcher';
import { eventOutsideHooks } from './structure/event-outside-hooks';
import { groupInGroup } from './structure/group-in-group';
import { handlerWithoutGroup } from './structure/handler-without-group';
import { hookListExpected } from './structure/hook-list-expected';
import { hooksInHooks } from './structure/hooks-in-hooks';
import { hooksNotObject } from './structure/hooks-not-object';
import { invalidGroup } from './structure/invalid-group';
import { invalidHandler } from './structure/invalid-handler';
import { matcherNotString } from './structure/matcher-not-string';
import { unknownEvent } from './structure/unknown-event';

const HOOK_RULES: readonly Rule<HookContext>[] = [
  handlerWithoutGroup,
  groupInGroup,
  hooksInHooks,
  eventOutsideHooks,
  hooksNotObject,
  hookListExpected,
  unknownEvent,
  invalidGroup,
  invalidHandler,
  matcherNotString,
  emptyMatcher,
  matcherInvalidRegex,
  matcherWrongCase,
  matcherForeignName,
  matcherMisspeltName,
  matcherUnknownName,
  matcherRuleSyntax,
  matcherFilePattern,
  matcherBareMcpServer,
  matcherMatchesEverything,
  matcherMatchesNothing,
  matcherWatchesNothing,
  matcherImpossibleValue,
  matcherIgnored,
  unsupportedHandlerType,
  ignoredHookField,
  timeoutInMilliseconds,
  timeoutInSeconds,
  timeoutCutShort,
  emptyPrompt,
  unusableHookUrl,
];

export const SHARED_COMMAND_RULES: readonly CommandRule[] = [...COMMAND_RULES, ...ANSWER_RULES];

/** For a host's `rules`. */
export const SHARED_HOOK_RULES: readonly RuleInfo[] = [...HOOK_RULES, ...SHARED_COMMAND_RULES];

export function hookChecks(context: HookContext, typed?: Command): Check[] {
  const { groups, faults } = context.block;
  if (groups.length === 0 && faults.length === 0) return [];
  return [
    ...redoing(typed && 'nothing', checksOf(HOOK_RULES, context)),
    ...commandChecks(SHARED_COMMAND_RULES, hookCommands(context), typed),
  ];
}
