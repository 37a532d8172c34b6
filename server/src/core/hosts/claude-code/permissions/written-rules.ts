import { lookUp } from '../../../base/json-value';
import { perText } from '../../../base/memo';
import { child, itemsOf, type Node, type StringNode } from '../../../syntax/tree';
import { MAIN_MEMBER } from './match-tool';
import { BEHAVIORS, faultOf, parseRule, type Behavior, type PermissionRule, type RuleFault } from './parse';

/** An entry of `permissions.allow`, `ask` or `deny`. */
export interface WrittenRule {
  node: StringNode;
  behavior: Behavior;
  parsed: PermissionRule;
  /** Claude Code drops a rule that has one. */
  fault: RuleFault | undefined;
  /** Why it loads, and still matches no call. */
  neverMatched: string | undefined;
}

const readerFor = (behavior: Behavior): ((text: string) => Omit<WrittenRule, 'node' | 'behavior'>) =>
  perText((text) => {
    const parsed = parseRule(text);
    return { parsed, fault: faultOf(text, behavior), neverMatched: whyNeverMatched({ behavior, parsed }) };
  });
const READERS = { deny: readerFor('deny'), ask: readerFor('ask'), allow: readerFor('allow') };

export function writtenRules(root: Node | undefined): WrittenRule[] {
  const rules: WrittenRule[] = [];
  for (const behavior of BEHAVIORS) {
    for (const node of itemsOf(child(root, 'permissions', behavior))) {
      if (node.kind !== 'string') continue;
      const { parsed, fault, neverMatched } = READERS[behavior](node.value);
      rules.push({ node, behavior, parsed, fault, neverMatched });
    }
  }
  return rules;
}

/** A path rule counts only on `Read` and `Edit`. For the other file tools, this has the one to use. */
export const PATH_RULE_TOOL: Readonly<Record<string, string>> = {
  Write: 'Edit',
  NotebookEdit: 'Edit',
  MultiEdit: 'Edit',
  Glob: 'Read',
  Grep: 'Read',
  NotebookRead: 'Read',
};

/** The tool whose path rule counts instead of this one. `name:value` is no path, and can deny or ask on any tool. */
export function countingTool({
  behavior,
  parsed: { tool, content },
}: Pick<WrittenRule, 'behavior' | 'parsed'>): string | undefined {
  const member = behavior === 'allow' ? undefined : /^\s*([\w-]{2,})\s*:/.exec(content ?? '')?.[1];
  const isPath = content !== undefined && (member === undefined || member === lookUp(MAIN_MEMBER, tool));
  return isPath ? lookUp(PATH_RULE_TOOL, tool) : undefined;
}

/** A call's path is resolved before it meets a pattern, so `..` in the pattern matches nothing. */
export function climbsUp({ tool, content }: PermissionRule): boolean {
  return (tool === 'Read' || tool === 'Edit') && /(^|\/)\.\.(\/|$)/.test(content ?? '');
}

/** For the tools whose rules hold a name, the member of the input that has it. */
export const NAME_MEMBER: Readonly<Record<string, string>> = { Skill: 'skill', Agent: 'subagent_type' };

/** An ask rule counts on those tools only as `member:value`. For one that is a bare name, this gives the member. */
export function memberToAskBy({
  behavior,
  parsed: { tool, content },
}: Pick<WrittenRule, 'behavior' | 'parsed'>): string | undefined {
  const isName = behavior === 'ask' && content !== undefined && !content.includes(':');
  return isName ? lookUp(NAME_MEMBER, tool) : undefined;
}

function whyNeverMatched(rule: Pick<WrittenRule, 'behavior' | 'parsed'>): string | undefined {
  const { parsed } = rule;
  if (climbsUp(parsed)) return 'a pattern with ".." matches no call';
  if (memberToAskBy(rule)) return `a name in an ask rule on ${parsed.tool} is not consulted`;
  const counted = countingTool(rule);
  return counted && `only ${counted} rules are consulted for this path`;
}
