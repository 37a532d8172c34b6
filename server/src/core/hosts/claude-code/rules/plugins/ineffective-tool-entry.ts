import { lookUp } from '../../../../base/json-value';
import { nearestName, quote, sameName } from '../../../../base/wording';
import { isProgramName } from '../../../../hooks/tool-names';
import type { Rule } from '../../../../model/rule';
import { foreignTool, RETIRED_TOOLS, TOOL_SPELLINGS } from '../../catalog/tools';
import { countsIn, denies, type ToolEntry, type ToolList } from '../../files/tool-lists';
import { faultOf, parseRule, splitPrefixList } from '../../permissions/parse';
import { countingTool } from '../../permissions/written-rules';
import { problemIn, type Diagnosis } from '../diagnosis';
import { markdownWith, type MarkdownFile } from './subject';

function ofPattern(text: string, list: ToolList, { role }: MarkdownFile): Diagnosis | undefined {
  const rule = parseRule(text);
  const { name, tool, content } = rule;
  if (content === undefined) return undefined;
  if (role === 'agent') {
    if (tool === 'Agent') return undefined;
    return denies(list)
      ? [`A subagent's list takes whole tools, so this takes all of ${name} away. Put the pattern in a deny rule.`]
      : [
          `A subagent's list takes whole tools, so this gives it all of ${name}. Permission rules decide what it may do with that.`,
        ];
  }
  const counting = countingTool({ behavior: denies(list) ? 'deny' : 'allow', parsed: rule });
  if (counting)
    return [
      `Only Read and Edit rules take a path, so this one is never consulted.`,
      counting + text.slice(name.length),
    ];
  const several = splitPrefixList(rule);
  if (several) return ['A rule holds one pattern, so this matches none of these commands.', several.join(', ')];
  if (faultOf(text, 'deny') === 'no-domain')
    return ['A WebFetch rule takes "domain:" and a host, so this matches nothing.'];
  const isMisplaced =
    tool === 'Bash' && /:\*\s*\S/.test(content) && !content.endsWith(':*') && !content.includes('://');
  return isMisplaced
    ? ['":*" is a wildcard only at the end of a rule. Here the command must hold a colon.', undefined, 'info']
    : undefined;
}

function diagnose({ text }: ToolEntry, list: ToolList, file: MarkdownFile): Diagnosis | undefined {
  const isAgent = file.role === 'agent';
  const { name, malformed } = parseRule(text);
  const rest = text.slice(name.length);
  const effect = denies(list) ? 'takes nothing away' : isAgent ? 'gives the subagent nothing' : 'approves nothing';
  if (text.startsWith('('))
    return ['After a space, this is an entry of its own, and the tool before it counts as a whole.'];
  if (malformed)
    return /^[A-Z]\w+\([^()]*$/.test(text)
      ? [`The parenthesis is never closed, so this ${effect}.`, `${text})`]
      : undefined;
  if (name.startsWith('mcp__'))
    return name.endsWith('__.*')
      ? [`This is no regular expression, so it ${effect}.`, name.replace(/\.\*$/, '*')]
      : undefined;
  if (TOOL_SPELLINGS.includes(name)) return ofPattern(text, list, file);
  if (file.known.tools.includes(name) || lookUp(RETIRED_TOOLS, name) || name === '*') return undefined;
  const meant =
    sameName(name.replace(/^\W+|[;.\]"']+$/g, ''), TOOL_SPELLINGS) ??
    (/^[A-Z]/.test(name) ? nearestName(name, TOOL_SPELLINGS) : undefined);
  const sentence = `Claude Code has no tool ${quote(name)}, so this ${effect}.`;
  // Beside the right spelling, another is there for another program.
  if (meant) return list.entries.some((other) => other.text === meant + rest) ? undefined : [sentence, meant + rest];
  const guess = isProgramName(name) ? (isAgent ? undefined : `Bash(${name.toLowerCase()} *)`) : foreignTool(name);
  return [sentence, guess, 'info'];
}

const isNoTool = ({ text }: ToolEntry, { known }: MarkdownFile): boolean => {
  const { name } = parseRule(text);
  return !/^(\*$|mcp__)/.test(name) && !known.tools.includes(name) && !nearestName(name, TOOL_SPELLINGS);
};

export const ineffectiveToolEntry: Rule<MarkdownFile> = {
  name: 'ineffective-tool-entry',
  severity: 'warning',
  summary: "An entry in a skill's, a command's or a subagent's list of tools does not do what it says.",
  explanation:
    "Names are exact, case included. A skill's entries are permission rules. A subagent's are whole tools: a pattern " +
    'after one is ignored, and with no real tool in `tools` it has none. A name that is merely unknown is only a note.',
  examples: {
    bad: { '.claude/agents/review.md': markdownWith('disallowedTools: bash') },
    good: { '.claude/agents/review.md': markdownWith('disallowedTools: Bash') },
  },
  check(file, report) {
    for (const list of file.tools.filter((each) => countsIn(file.role, each))) {
      const { member, entries } = list;
      const isEmptied = entries.length > 0 ? entries.every((entry) => isNoTool(entry, file)) : member.kind === 'object';
      if (member.key === 'tools' && isEmptied) {
        const message =
          'This names no tool that Claude Code has, so the subagent gets none. List them as in "Read, Grep", or leave "tools" out to give it all.';
        report({ at: member.name, message });
        continue;
      }
      const said = new Set<string>();
      for (const entry of entries) {
        const [sentence, meant, severity] = diagnose(entry, list, file) ?? [];
        // Without a fix, to say it once is enough.
        const kind = severity ?? (meant === undefined ? sentence : undefined);
        if (sentence === undefined || (kind !== undefined && said.has(kind))) continue;
        if (kind !== undefined) said.add(kind);
        report(problemIn(entry.node, entry.start, entry.end, [sentence, meant, severity]));
      }
    }
  },
};
