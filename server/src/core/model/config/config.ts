import { picomatch } from '../../base/libraries';
import { lookUp } from '../../base/json-value';
import { MAX_ANALYSED_LENGTH } from '../../base/limits';
import { perText } from '../../base/memo';
import { join, relative, resolve } from '../../base/paths';
import { canBacktrack } from '../../syntax/glob';
import { parseJson } from '../../syntax/json';
import { conform, type Conformed } from '../../syntax/schema/conform';
import type { Node } from '../../syntax/tree';
import type { Severity } from '../rule';
import type { Workspace } from '../workspace';
import { CONFIG_NAME, configSchema, type ConfigValues } from './schema';
import type { SilencedPlace } from './silence';

export interface KnownNames {
  events: readonly string[];
  tools: readonly string[];
  keys: readonly string[];
}

// Negated, one of the two globs would match every file, and so hide all findings.
const globMatcher = perText((glob: string) =>
  picomatch()([glob, `${glob.replace(/\/$/, '')}/**`], { dot: true, nonegate: true }),
);

/** One `hookline.json`. A missing or a faulty one gives the defaults. */
export class Config {
  readonly known: KnownNames;
  readonly #values: ConfigValues;

  constructor(
    /** Paths in it are relative to this folder. Undefined when there is no file. */
    readonly folder?: string,
    /** Undefined too when the file is no JSON. */
    readonly conformed?: Conformed,
    private readonly inTime?: (test: () => boolean, isQuick: boolean) => boolean | undefined,
  ) {
    this.#values = (conformed?.kept?.value ?? {}) as ConfigValues;
    this.known = { events: [], tools: [], keys: [], ...this.#values.known };
  }

  get path(): string | undefined {
    return this.folder === undefined ? undefined : join(this.folder, CONFIG_NAME);
  }

  /** One of a host's `configMembers`, which has passed its schema. */
  member(name: string): Node | undefined {
    return this.conformed?.kept?.members?.get(name)?.node;
  }

  /** Whether a glob that is written in this file matches a path. */
  matches(glob: string, path: string): boolean {
    const { folder } = this;
    if (folder === undefined || glob === '' || glob.length > MAX_ANALYSED_LENGTH) return false;
    // Loaded out here, so that it neither counts against the time nor is cut off half way.
    picomatch();
    const test = (): boolean => globMatcher(glob)(relative(folder, path));
    return this.inTime?.(test, !canBacktrack(glob)) ?? false;
  }

  ignores(path: string): boolean {
    return this.#values.ignore?.some((glob) => this.matches(glob, path)) ?? false;
  }

  /** The severities that are set for a file, or for any of several. */
  severitiesFor(...paths: string[]): (rule: string) => Severity | 'off' | undefined {
    const { rules, overrides = [] } = this.#values;
    if (!rules && overrides.length === 0) return () => undefined;
    const applying = overrides.filter(({ files }) =>
      files.some((glob) => paths.some((path) => this.matches(glob, path))),
    );
    const tables = [rules, ...applying.map((override) => override.rules)].reverse();
    return (rule) => tables.map((table) => lookUp(table ?? {}, rule)).find((severity) => severity !== undefined);
  }

  /** The places in a file where a rule is silenced. */
  silences(rule: string, path: string): SilencedPlace[] {
    return (this.#values.silence ?? []).filter(
      (entry) => entry.rule === rule && resolve(this.folder ?? '/', entry.file) === path,
    );
  }
}

const DEFAULTS = new Config();

/** The configuration for the files in a folder: the nearest `hookline.json` from there upwards. */
export function configIn(folder: string, workspace: Workspace): Config {
  const home = workspace.findUp(folder, CONFIG_NAME);
  if (home === undefined) return DEFAULTS;
  return workspace.memo(`config:${home}`, () => {
    const source = workspace.read(join(home, CONFIG_NAME));
    const tree = source && parseJson(source);
    const root = tree?.problems.length ? undefined : tree?.root;
    const conformed = root && conform(configSchema(workspace.hosts), root);
    return new Config(home, conformed, (test, isQuick) => source && workspace.runRegex(source, test, isQuick));
  });
}
