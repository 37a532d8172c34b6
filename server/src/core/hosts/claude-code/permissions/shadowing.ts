// Finds, for a rule, another that is sure to match every call that it matches.
import { perObject } from '../../../memo';
import { mcpName } from '../catalog/tools';
import type { PermissionRule } from './parse';
import { commandWildcards, matchesWildcard, type Wildcard } from './wildcard';

/** Stands for a star in the narrower rule, which only a star in the wider one can cover. */
const ANY_TEXT = '\0';
/** Parts a tool's name from its content, so that one pattern says both. */
const SEPARATOR = '\n';
/** Of rules that begin alike only so many are tried, which keeps the time in step with the number of rules. */
const MOST_ALIKE = 300;

function contentWildcards({ tool, content }: PermissionRule): Wildcard[] {
  if (content === undefined) return [['', '']];
  if (tool === 'Bash') return commandWildcards(content);
  if (tool !== 'Read' && tool !== 'Edit') return [[content]];
  const path = content.replace(/^\.\//, '');
  return /^[^*?[]*\/\*\*$/.test(path) && path.length > 4 ? [[path.slice(0, -2), '']] : [[path]];
}

const wildcardsOf = perObject((rule: PermissionRule): Wildcard[] => {
  const mcp = mcpName(rule.tool);
  const name = mcp && mcp.tool === undefined ? `${rule.tool}__*` : rule.tool;
  if (name.includes('*')) return rule.content === undefined ? [`${name}${SEPARATOR}*`.split('*')] : [];
  return contentWildcards(rule).map(([first, ...rest]) => [name + SEPARATOR + first, ...rest]);
});

const textsOf = perObject((rule: PermissionRule): string[] => wildcardsOf(rule).map((pieces) => pieces.join(ANY_TEXT)));

/** Rules by the text before their first star, so that a look-up does not try them all. */
export class ShadowIndex<Entry extends { parsed: PermissionRule }> {
  readonly #byBeginning = new Map<string, Entry[]>();
  readonly #lengths: number[];

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) {
      for (const [beginning = ''] of wildcardsOf(entry.parsed)) {
        const alike = this.#byBeginning.get(beginning);
        if (!alike) this.#byBeginning.set(beginning, [entry]);
        else if (alike.length < MOST_ALIKE) alike.push(entry);
      }
    }
    this.#lengths = [...new Set([...this.#byBeginning.keys()].map(({ length }) => length))].sort((a, b) => a - b);
  }

  /** The widest entry that covers the rule and that `accepts` lets through. */
  covering(rule: PermissionRule, accepts: (entry: Entry) => boolean): Entry | undefined {
    const texts = textsOf(rule);
    const [first = ''] = texts;
    const covers = (entry: Entry): boolean =>
      texts.every((text) => wildcardsOf(entry.parsed).some((pieces) => matchesWildcard(pieces, text))) &&
      accepts(entry);
    for (const length of this.#lengths) {
      if (length > first.length || texts.length === 0) break;
      const found = this.#byBeginning.get(first.slice(0, length))?.find(covers);
      if (found) return found;
    }
    return undefined;
  }
}
