// How Claude Code reads a matcher.
import { perText } from '../../../memo';
import { parseRegex, type Regex } from '../../../syntax/regex';
import type { StringNode } from '../../../syntax/tree';
import type { Workspace } from '../../../workspace';
import { eventNamed } from '../catalog/events';
import { aliasesOf, canonicalTool } from '../catalog/tools';

export interface MatcherName {
  name: string;
  /** Offsets into the matcher. */
  start: number;
  end: number;
}

export type Matcher =
  | { kind: 'all' }
  | { kind: 'names'; names: MatcherName[] }
  | { kind: 'invalid'; reason: string }
  | { kind: 'regex'; pattern: Regex.Pattern; results: Map<string, boolean> };

function read(text: string, namesOnly: RegExp): Matcher {
  if (text === '' || text === '*') return { kind: 'all' };
  if (namesOnly.test(text)) {
    const names = [...text.matchAll(/[^|, ](?:[^|,]*[^|, ])?/g)];
    return {
      kind: 'names',
      names: names.map(({ 0: name, index }) => ({ name, start: index, end: index + name.length })),
    };
  }
  const parsed = parseRegex(text);
  return 'error' in parsed
    ? { kind: 'invalid', reason: parsed.error }
    : { kind: 'regex', pattern: parsed, results: new Map() };
}

const readWide = perText((text) => read(text, /^[\w ,|-]+$/));
const readNarrow = perText((text) => read(text, /^[\w|]+$/));

export function readMatcher(text: string | undefined, event: string): Matcher {
  const known = eventNamed(event);
  if (text === undefined || (known && !known.matcher)) return { kind: 'all' };
  return known?.matcher?.narrow ? readNarrow(text) : readWide(text);
}

function testRegex(source: string, values: readonly string[], results: Map<string, boolean>): boolean {
  try {
    const regex = new RegExp(source);
    for (const value of values)
      results.set(
        value,
        [value, ...aliasesOf(value)].some((name) => regex.test(name)),
      );
    return true;
  } catch {
    // Claude Code's engine is newer than some that we run on.
    return false;
  }
}

/** Those of `values` that a matcher matches; undefined when its regular expression could not be run in time. */
export function matchedBy(
  node: StringNode | undefined,
  event: string,
  values: readonly string[],
  workspace: Workspace,
): string[] | undefined {
  const matcher = readMatcher(node?.value, event);
  if (!node || matcher.kind === 'all') return [...values];
  if (matcher.kind === 'invalid') return [];
  if (matcher.kind === 'names') {
    return values.filter((value) => matcher.names.some(({ name }) => name === value || canonicalTool(name) === value));
  }
  const { results } = matcher;
  const untested = values.filter((value) => !results.has(value));
  const done =
    untested.length === 0 || workspace.runRegex(node.passage.source, () => testRegex(node.value, untested, results));
  return done ? values.filter((value) => results.get(value)) : undefined;
}

/** Whether `wider` is sure to match all that `narrower` does. */
export function matcherCovers(
  wider: StringNode | undefined,
  narrower: StringNode | undefined,
  event: string,
  workspace: Workspace,
): boolean {
  if (readMatcher(wider?.value, event).kind === 'all' || wider?.value === '.*' || wider?.value === narrower?.value)
    return true;
  const inner = readMatcher(narrower?.value, event);
  if (inner.kind !== 'names') return false;
  const names = inner.names.map(({ name }) => canonicalTool(name));
  return matchedBy(wider, event, names, workspace)?.length === names.length;
}
