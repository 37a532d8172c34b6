// A handler's `if`.
import { own } from '../../../json-value';
import { resolve } from '../../../paths';
import { matchesPath } from '../permissions/match-path';
import { MAIN_MEMBER } from '../permissions/match-tool';
import { parseRule } from '../permissions/parse';
import { commandWildcards, matchesWildcard } from '../permissions/wildcard';
import type { Stack } from '../stack';
import { commandsOf } from './bash/commands';
import { textAt, type ToolCall } from './occasion';

export function conditionHolds(condition: string, { tool, input }: ToolCall, stack: Stack): boolean {
  const { tool: named, content } = parseRule(condition);
  if (named !== tool) return false;
  if (content === undefined) return true;
  const text = textAt(input, own(MAIN_MEMBER, tool) ?? '') ?? '';
  if (tool === 'Bash')
    return commandsOf(text).some((part) => commandWildcards(content).some((pieces) => matchesWildcard(pieces, part)));
  const anchors = { start: stack.folder, home: stack.workspace.machine.home, slash: stack.folder };
  return matchesPath(content, 'allow', anchors, resolve(stack.folder, text));
}
