// Finds what is wrong with a matcher, once, so that one mistake is never reported under two rules.
import { own } from '../../../json-value';
import { MAX_ANALYSED_LENGTH } from '../../../limits';
import { matchesOf, perObject } from '../../../memo';
import { choicesIn, impossibleCharacter, wordOf, type Regex } from '../../../syntax/regex';
import type { StringNode } from '../../../syntax/tree';
import { nearestName, sameName } from '../../../wording';
import { eventNamed, type MatcherTarget } from '../catalog/events';
import { mcpName, RETIRED_TOOLS, TOOL_NAMES, TOOL_SPELLINGS } from '../catalog/tools';
import { matchedBy, readMatcher, type Matcher, type MatcherName } from './matcher';
import type { HookContext, HookGroup } from './model';

export type MatcherFaultKind =
  | 'matcher-ignored'
  | 'matcher-invalid-regex'
  | 'matcher-rule-syntax'
  | 'matcher-file-pattern'
  | 'matcher-matches-everything'
  | 'matcher-matches-nothing'
  | 'matcher-bare-mcp-server'
  | 'matcher-wrong-case'
  | 'matcher-misspelt-name'
  | 'matcher-unknown-name'
  | 'matcher-impossible-value';

interface Part extends MatcherName {
  kind: MatcherFaultKind;
  /** The name that was probably meant, the reason why a regex is invalid, or the character that no name has. */
  detail?: string;
  /** Hookline cannot rule out that the part matches something. */
  uncertain?: boolean;
}

/** `name` is the faulty part of the matcher. */
export interface MatcherFault extends Part {
  group: HookGroup;
  node: StringNode;
  /** No other part of the matcher works either, so the group never runs. */
  dead: boolean;
}

interface Diagnosis {
  parts: Part[];
  dead: boolean;
}

const SOUND: Diagnosis = { parts: [], dead: false };

/** `Bash(git *)` or `Write:*.ts`, as the first thing or after a bar. */
const RULE_SYNTAX = /(?<=^|[|,] ?)([A-Z]\w*)(?:\((.*?)\)(?=$| ?[|,])|:([^|]+))/g;
const ruleSyntaxIn = matchesOf(RULE_SYNTAX);
const FILE_PATTERN = /(?:\*|\\)\.[a-z({[]|\*\*\/|\/\*|^[\w./-]*\/[\w.*-]*\.\w+$/;
const isNameCharacter = (character: string): boolean => /[\w-]/.test(character);

export function rulesIn(text: string): { tool: string; content: string; start: number; end: number }[] {
  return ruleSyntaxIn(text)
    .map((match) => ({
      tool: match[1] ?? '',
      content: match[2] ?? match[3] ?? '',
      start: match.index,
      end: match.index + match[0].length,
    }))
    .filter(({ tool }) => TOOL_SPELLINGS.includes(tool) || own(RETIRED_TOOLS, tool));
}

function whole(kind: MatcherFaultKind, text: string, dead: boolean, detail?: string): Diagnosis {
  return { parts: [{ kind, name: text, start: 0, end: text.length, detail }], dead };
}

function fromParts(judged: (Part | undefined)[]): Diagnosis {
  const parts = judged.filter((part) => part !== undefined);
  return { parts, dead: parts.length === judged.length && !parts.some(({ uncertain }) => uncertain) };
}

/** A slip for a known name. It is none when the right spelling stands beside it, as in a matcher shared by two agents. */
function slip(word: MatcherName, known: readonly string[], beside: readonly MatcherName[]): Part | undefined {
  const meant = nearestName(word.name, known);
  if (!meant || beside.some(({ name }) => name === meant)) return undefined;
  if (sameName(word.name, known)) return { ...word, kind: 'matcher-wrong-case', detail: meant };
  return { ...word, kind: 'matcher-misspelt-name', detail: meant, uncertain: true };
}

function judgeToolName(word: MatcherName, all: MatcherName[], tools: readonly string[]): Part | undefined {
  const { name } = word;
  if (tools.includes(name)) return undefined;
  const mcp = mcpName(name);
  if (mcp?.tool && !name.includes(' ')) return undefined;
  if (mcp && !name.includes(' ')) return { ...word, kind: 'matcher-bare-mcp-server', detail: mcp.server };
  const unknown: Part = { ...word, kind: 'matcher-unknown-name', uncertain: true };
  // A retired name beside live ones is there for older releases.
  if (own(RETIRED_TOOLS, name)) return all.length === 1 ? unknown : undefined;
  return (
    slip(word, tools, all) ?? (name.includes(' ') ? { ...word, kind: 'matcher-matches-nothing', detail: ' ' } : unknown)
  );
}

function judgeValue(
  word: MatcherName,
  all: MatcherName[],
  { kind, member, values = [] }: MatcherTarget,
): Part | undefined {
  if (values.includes(word.name)) return undefined;
  // Where the values are fixed words such as `idle_prompt`, none is a tool. Elsewhere people choose the names.
  const areFixedWords = values.length > 0 && values.every((value) => value.includes('_'));
  if (kind === 'open' && !areFixedWords) {
    const isToolForAgent = member === 'agent_type' && /^(Edit|MultiEdit|Write|Read|Task|Agent)$/.test(word.name);
    return isToolForAgent ? { ...word, kind: 'matcher-impossible-value', uncertain: true } : undefined;
  }
  const [longer, ...others] = values.filter((value) => value.startsWith(`${word.name}_`));
  if (kind === 'open' && longer && others.length === 0)
    return { ...word, kind: 'matcher-misspelt-name', detail: longer, uncertain: true };
  const found = slip(word, values, all);
  if (found) return { ...found, uncertain: found.uncertain && kind === 'open' };
  return kind === 'closed' || TOOL_SPELLINGS.includes(word.name)
    ? { ...word, kind: 'matcher-impossible-value' }
    : undefined;
}

function judgeChoice(choice: Regex.Alternative, words: MatcherName[], tools: readonly string[]): Part | undefined {
  const span = { name: choice.raw, start: choice.start, end: choice.end };
  const impossible = impossibleCharacter(choice, isNameCharacter);
  if (impossible) return { ...span, kind: 'matcher-matches-nothing', detail: String.fromCodePoint(impossible.value) };
  if (/^\^?mcp__\*__/.test(choice.raw))
    return { ...span, kind: 'matcher-matches-nothing', detail: '*', uncertain: true };
  const [, server] = /^\^?mcp_([a-z\d-]+)_?\.?\*$/i.exec(choice.raw) ?? [];
  if (server) return { ...span, kind: 'matcher-misspelt-name', detail: `mcp__${server}__.*`, uncertain: true };
  const word = wordOf(choice);
  if (!word || own(RETIRED_TOOLS, word.name) || tools.some((tool) => tool.includes(word.name))) return undefined;
  const found = slip(word, tools, words);
  // Without anchors, a word may be meant as part of an MCP tool's name.
  return found && { ...found, uncertain: true };
}

function diagnoseToolPattern(group: HookGroup, node: StringNode, matcher: Matcher, context: HookContext): Diagnosis {
  const text = node.value;
  const tools = [...TOOL_SPELLINGS, ...context.known.tools];
  const matched = matchedBy(node, group.event, [...TOOL_NAMES, ...context.known.tools, '', '#'], context.workspace);
  if (!matched) return SOUND;
  const isDead = matched.length === 0 && !text.includes('mcp_');

  const rules = rulesIn(text).filter(({ tool }) => !matched.some((name) => name.includes(tool)));
  const [first] = rules;
  if (first && (matcher.kind === 'invalid' || !/^[A-Za-z|]+$/.test(first.content) || !/[A-Z]/.test(first.content))) {
    const [start, end] = [first.start, rules.at(-1)?.end ?? first.end];
    return { parts: [{ kind: 'matcher-rule-syntax', name: text.slice(start, end), start, end }], dead: isDead };
  }
  if (isDead && FILE_PATTERN.test(text) && !text.includes('==')) return whole('matcher-file-pattern', text, true);
  if (matcher.kind !== 'regex')
    return whole('matcher-invalid-regex', text, true, matcher.kind === 'invalid' ? matcher.reason : '');

  const choices = choicesIn(matcher.pattern);
  if (matched.includes('') && matched.includes('#')) {
    const isMeant = choices.some(({ raw }) => /^\^?(\.\*|\(\?!)/.test(raw)) || !/[A-Za-z]{2}/.test(text);
    return isMeant ? SOUND : whole('matcher-matches-everything', text, false);
  }
  if (/^\[\w+([|,] ?\w+)+\]$/.test(text)) return whole('matcher-matches-everything', text, false, '[');
  const words = choices.flatMap((choice) => wordOf(choice) ?? []);
  const diagnosis = fromParts(choices.map((choice) => judgeChoice(choice, words, tools)));
  const isOneMistake = diagnosis.dead && diagnosis.parts.length > 1;
  return isOneMistake ? whole('matcher-matches-nothing', text, true, diagnosis.parts[0]?.detail) : diagnosis;
}

function diagnose(group: HookGroup, node: StringNode, context: HookContext): Diagnosis {
  const text = node.value;
  const event = eventNamed(group.event);
  if (!event || ['', '*', '.*'].includes(text) || text.length > MAX_ANALYSED_LENGTH) return SOUND;
  const target = event.matcher;
  if (!target) return whole('matcher-ignored', text, false);
  const matcher = readMatcher(text, group.event);
  if (matcher.kind === 'names') {
    const { names } = matcher;
    if (names.length === 0) return whole('matcher-matches-nothing', text, true);
    const tools = context.known.tools.length ? [...TOOL_SPELLINGS, ...context.known.tools] : TOOL_SPELLINGS;
    const judged = names.map((word) =>
      target.kind === 'tool' ? judgeToolName(word, names, tools) : judgeValue(word, names, target),
    );
    const [first] = judged;
    // As in `Edit|Write` on `SessionStart`.
    const isOneMistake = judged.length > 1 && judged.every((part) => part?.kind === 'matcher-impossible-value');
    return fromParts(first && isOneMistake ? [{ ...first, name: text, start: 0, end: text.length }] : judged);
  }
  if (target.kind === 'tool') return diagnoseToolPattern(group, node, matcher, context);
  if (matcher.kind === 'invalid') return whole('matcher-invalid-regex', text, true, matcher.reason);
  const matchesNoValue =
    target.kind === 'closed' && matchedBy(node, group.event, target.values ?? [], context.workspace)?.length === 0;
  return matchesNoValue ? whole('matcher-impossible-value', text, true) : SOUND;
}

const allFaults = perObject((context: HookContext): MatcherFault[] =>
  context.block.groups.flatMap((group) => {
    const node = group.matcher;
    if (!node) return [];
    const { parts, dead } = diagnose(group, node, context);
    return parts.map((part) => ({ ...part, group, node, dead }));
  }),
);

export function matcherFaults(context: HookContext, kind?: MatcherFaultKind): MatcherFault[] {
  return allFaults(context).filter((fault) => kind === undefined || fault.kind === kind);
}
