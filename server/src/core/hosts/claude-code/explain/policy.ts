// The rules in force and the working folders, as the checks of each tool look them up.
import { REGEX_BUDGET_MS } from '../../../base/limits';
import { once, perObject } from '../../../base/memo';
import { basename, dirname, inHome, isInside, join, relative, resolve } from '../../../base/paths';
import { UsageError } from '../../../base/usage-error';
import { quote } from '../../../base/wording';
import type { LayerKind } from '../catalog/merging';
import { pathMatcher, type PathPattern } from '../permissions/match-path';
import { namesTool } from '../permissions/match-tool';
import type { Behavior } from '../permissions/parse';
import { mergedAt } from '../settings/merge';
import { permissionsOf, slashAnchor, type StackRule } from '../stack/permissions';
import type { Stack } from '../stack/stack';
import { modeOf, usesClassifier, type Mode } from './mode';

export type PathFamily = 'Read' | 'Edit';

/** Rules that would let any code run. */
const RUNS_ANY_CODE =
  /^(python[\d.]*|node|deno|tsx|ruby|perl|php|lua|npx|bunx|(npm|yarn|pnpm|bun) run|bash|sh|zsh|fish|ssh|eval|exec|env|xargs|sudo)(:\*| ?\*| -.*\*)?$/;

export function isTooBroadForClassifier({ behavior, parsed: { tool, content } }: StackRule): boolean {
  if (behavior !== 'allow') return false;
  if (tool === 'Agent' || tool === 'Monitor') return true;
  return (tool === 'Bash' || tool === 'PowerShell') && (content === undefined || RUNS_ANY_CODE.test(content));
}

export class Policy {
  readonly mode: Mode;
  readonly home: string;
  readonly #rules: StackRule[];

  readonly workingFolders = once((): string[] => {
    const more = this.stack.setting('permissions', 'additionalDirectories')?.value;
    const named = (Array.isArray(more) ? more : []).map((folder) => this.absolute(String(folder)));
    const existing = named.filter((folder) => this.stack.workspace.isFolder(folder));
    return [this.stack.folder, ...existing].flatMap((folder) => this.spellings(folder));
  });

  constructor(readonly stack: Stack) {
    this.mode = modeOf(stack);
    this.home = stack.workspace.machine.home;
    const classified = usesClassifier(stack);
    this.#rules = permissionsOf(stack).filter((rule) => !rule.off && !(classified && isTooBroadForClassifier(rule)));
  }

  wholeToolRule(behavior: Behavior, tool: string): StackRule | undefined {
    return this.wholeToolRules(behavior, tool)[0];
  }

  wholeToolRules(behavior: Behavior, tool: string): StackRule[] {
    return this.#rules.filter(
      (rule) => rule.behavior === behavior && rule.parsed.content === undefined && namesTool(rule.parsed, tool),
    );
  }

  /** Whether there is any rule for the tool, even one that can match no call. */
  hasRule(behavior: Behavior, tool: string): boolean {
    return (
      permissionsOf(this.stack).some(
        (rule) => rule.isLoaded && rule.behavior === behavior && rule.parsed.tool === tool,
      ) || this.wholeToolRule(behavior, tool) !== undefined
    );
  }

  /** The first rule of the form `tool(content)` that `matches` accepts. */
  rule(behavior: Behavior, tool: string, matches: (content: string) => boolean): StackRule | undefined {
    return this.rulesOn(behavior, tool).find(({ parsed }) => matches(parsed.content ?? ''));
  }

  rulesOn(behavior: Behavior, tool: string): StackRule[] {
    return this.#rules.filter(
      (rule) => rule.behavior === behavior && rule.parsed.content !== undefined && rule.parsed.tool === tool,
    );
  }

  /** A deny or ask rule needs to match a link or its target; an allow rule needs both. */
  pathRule(
    behavior: Behavior,
    family: PathFamily,
    path: string,
    spellings = this.spellings(path),
  ): StackRule | undefined {
    const { stack, home } = this;
    // A relative deny or ask rule holds in every working folder.
    const starts = behavior === 'allow' ? [stack.folder] : this.workingFolders();
    const patterns = this.rulesOn(behavior, family).flatMap((rule) =>
      starts.map((start) => ({
        rule,
        content: rule.parsed.content ?? '',
        anchors: { start, home, slash: slashAnchor(rule.layer, stack) },
      })),
    );
    // Allow rules form one list, in which a repeated pattern keeps only its last anchor. The others act layer by layer.
    const lists =
      behavior === 'allow'
        ? [[...new Map(patterns.map((pattern) => [pattern.content, pattern])).values()]]
        : stack.layers.map((layer) => patterns.filter(({ rule }) => rule.layer === layer));
    const found = spellings.map(
      (spelling) => lists.map((list) => this.patternMatching(list, behavior, spelling)).find(Boolean)?.rule,
    );
    return behavior === 'allow' && found.includes(undefined) ? undefined : found.find(Boolean);
  }

  /** Throws a `UsageError` where many `**` make a pattern backtrack for too long. */
  patternMatching<Pattern extends PathPattern>(
    patterns: readonly Pattern[],
    behavior: Behavior,
    path: string,
  ): Pattern | undefined {
    const slow = patterns.find(({ content }) => content.split('**').length > 3);
    if (!slow) return pathMatcher(patterns, behavior)(path);
    const result = this.stack.workspace.machine.within(REGEX_BUDGET_MS, () => [pathMatcher(patterns, behavior)(path)]);
    if (!result) throw new UsageError(`The pattern ${quote(slow.content)} takes too long to test. Use fewer "**".`);
    return result[0];
  }

  isInWorkingFolder(path: string): boolean {
    return this.spellings(path).every((spelling) => this.workingFolders().some((folder) => isInside(folder, spelling)));
  }

  /** Where a setting blocks what is outside, only the added folders of some layers count as inside. */
  isWithinBounds(path: string, layers: readonly LayerKind[] = ['user', 'flag', 'managed']): boolean {
    const added = mergedAt(this.stack.merge(), ['permissions', 'additionalDirectories'])?.items?.() ?? [];
    const folders = added
      .filter(({ winner, overrides }) => [winner, ...overrides].some(({ layer }) => layers.includes(layer.kind)))
      .map(({ winner }) => this.absolute(String(winner.kept.value)));
    const bounds = [this.stack.folder, ...folders].flatMap((folder) => this.spellings(folder));
    return (
      this.isInWorkingFolder(path) &&
      this.spellings(path).every((spelling) => bounds.some((folder) => isInside(folder, spelling)))
    );
  }

  absolute(path: string, from = this.stack.folder): string {
    return resolve(from, inHome(path, this.home));
  }

  /** A path as given and, if that differs, with its links followed. */
  spellings(path: string): string[] {
    return [...new Set([path, this.followed(path)])];
  }

  /** A path as a reason names it. */
  shown(path: string): string {
    if (isInside(this.stack.folder, path)) return quote(relative(this.stack.folder, path) || '.');
    return quote(isInside(this.home, path) ? join('~', relative(this.home, path)) : path);
  }

  /** With its links resolved, also where its end does not exist yet. */
  followed(path: string): string {
    const { workspace } = this.stack;
    const missing: string[] = [];
    let existing = path;
    for (; !workspace.stat(existing) && dirname(existing).length < existing.length; existing = dirname(existing))
      missing.unshift(basename(existing));
    return join(workspace.realPath(existing), ...missing);
  }
}

export const policyOf = perObject((stack: Stack) => new Policy(stack));
