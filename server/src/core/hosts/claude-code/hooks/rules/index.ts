// The rules that need nothing but the hooks themselves, and so hold wherever hooks are written.
import type { Rule } from '../../../../rule';
import type { HookContext } from '../model';
import { eventOutsideHooks } from './event-outside-hooks';
import { groupInGroup } from './group-in-group';
import { handlerWithoutGroup } from './handler-without-group';
import { hookListExpected } from './hook-list-expected';
import { hooksInHooks } from './hooks-in-hooks';
import { hooksNotObject } from './hooks-not-object';
import { ifNeverMatches } from './if-never-matches';
import { ifOutsideToolEvent } from './if-outside-tool-event';
import { invalidGroup } from './invalid-group';
import { invalidHandler } from './invalid-handler';
import { matcherBareMcpServer } from './matcher-bare-mcp-server';
import { matcherFilePattern } from './matcher-file-pattern';
import { matcherIgnored } from './matcher-ignored';
import { matcherImpossibleValue } from './matcher-impossible-value';
import { matcherInvalidRegex } from './matcher-invalid-regex';
import { matcherMatchesEverything } from './matcher-matches-everything';
import { matcherMatchesNothing } from './matcher-matches-nothing';
import { matcherMisspeltName } from './matcher-misspelt-name';
import { matcherNotString } from './matcher-not-string';
import { matcherRuleSyntax } from './matcher-rule-syntax';
import { matcherUnknownName } from './matcher-unknown-name';
import { matcherWrongCase } from './matcher-wrong-case';
import { unknownEvent } from './unknown-event';

export const HOOK_RULES: readonly Rule<HookContext>[] = [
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
  matcherInvalidRegex,
  matcherWrongCase,
  matcherMisspeltName,
  matcherUnknownName,
  matcherRuleSyntax,
  matcherFilePattern,
  matcherBareMcpServer,
  matcherMatchesEverything,
  matcherMatchesNothing,
  matcherImpossibleValue,
  matcherIgnored,
  ifOutsideToolEvent,
  ifNeverMatches,
];
