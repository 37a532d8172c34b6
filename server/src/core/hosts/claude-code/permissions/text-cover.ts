// Whether one rule is sure to match every call that another does, as far as their wildcards tell.
import { mcpName } from '../../../hooks/tool-names';
import type { PermissionRule } from './parse';
import { commandWildcards, matchesWildcard, type Wildcard } from './wildcard';

/** Stands for a star in the narrower rule, which only a star in the wider one can cover. */
const ANY_TEXT = '\0';
/** Parts a tool's name from its content, so that one pattern says both. */
const SEPARATOR = '\n';

function contentWildcards({ tool, content }: PermissionRule): Wildcard[] {
  if (content === undefined) return [['', '']];
  if (tool === 'Bash') return commandWildcards(content);
  if (tool === 'WebFetch' && /^domain:\*(\.[^*]+)?$/.test(content)) return [content.split('*')];
  if (tool !== 'Read' && tool !== 'Edit') return [[content]];
  const path = content.replace(/^\.\//, '');
  if (/^[^*?[]*\/\*\*$/.test(path) && path !== '/**') return [[path.slice(0, -2), '']];
  // What a pattern matches of a path's first folder, it matches of all below. So a last star may cross slashes.
  if (/^[^*?[]*[^*?[/~]\*$/.test(path)) return [[path.slice(0, -1), '']];
  return [[path]];
}

function wildcardsOf(rule: PermissionRule): Wildcard[] {
  const mcp = mcpName(rule.tool);
  const name = mcp && mcp.tool === undefined ? `${rule.tool}__*` : rule.tool;
  if (name.includes('*')) return rule.content === undefined ? [`${name}${SEPARATOR}*`.split('*')] : [];
  return contentWildcards(rule).map((pieces) => pieces.with(0, name + SEPARATOR + pieces[0]));
}

export interface TextOutline {
  wildcards: Wildcard[];
  /** The same as texts, for a wider rule to match. */
  texts: string[];
  /** How much it spells out before its first star. The less, the wider it is. */
  width: number;
}

export function textOutlineOf(rule: PermissionRule): TextOutline {
  const wildcards = wildcardsOf(rule);
  return { wildcards, texts: wildcards.map((pieces) => pieces.join(ANY_TEXT)), width: wildcards[0]?.[0]?.length ?? 0 };
}

export function coversText({ wildcards }: TextOutline, { texts }: TextOutline): boolean {
  const beginning = wildcards[0]?.[0];
  const text = texts[0];
  if (beginning === undefined || text === undefined) return false;
  // Rules often begin alike, so the last letter before the star tells soonest.
  const last = beginning.length - 1;
  if (last >= text.length || (last >= 0 && text.charCodeAt(last) !== beginning.charCodeAt(last))) return false;
  return texts.every((each) => wildcards.some((pieces) => matchesWildcard(pieces, each)));
}
