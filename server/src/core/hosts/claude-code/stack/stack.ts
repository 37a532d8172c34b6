// The layers and plugins of one session, and what they add up to.
import type { Json } from '../../../base/json-value';
import { once } from '../../../base/memo';
import { configIn, type KnownNames } from '../../../model/config/config';
import type { StackRequest } from '../../../model/resolution';
import type { Workspace } from '../../../model/workspace';
import type { Node } from '../../../syntax/tree';
import {
  managedFolder,
  managedLocations,
  projectLocations,
  userLocation,
  type LayerLocation,
} from '../files/locations';
import type { Layer } from '../settings/layer';
import { loadSettings } from '../settings/load';
import { mergedValue, mergeLayers } from '../settings/merge';
import { defaultsOf, PLUGIN_KEYS } from './plugin-defaults';
import { pluginsOf } from './plugins';

export interface StackOptions extends Pick<StackRequest, 'folder' | 'settings' | 'pluginDirs'> {
  /** For a file that is checked by itself: its user or managed layer counts even where the machine's do not. */
  withUser?: boolean;
  managed?: string;
}

/** A plugin can give some keys, and a `defaultMode` at the top level becomes `permissions`. */
const mayBeAdded = (key: string): boolean => key === 'permissions' || PLUGIN_KEYS.includes(key);

export class Stack {
  readonly folder: string;
  /** Lowest first. */
  readonly layers: readonly Layer[];
  readonly known: KnownNames;
  /** It says which plugins are on, so it has none of their settings. */
  readonly #mergeOfFiles = once(() => mergeLayers(this.layers, this.workspace.machine.platform));
  readonly merge = once(() => {
    const defaults = this.plugins().flatMap((plugin) => defaultsOf(plugin, this.workspace));
    return defaults.length ? mergeLayers(this.layers, this.workspace.machine.platform, defaults) : this.#mergeOfFiles();
  });
  readonly plugins = once(() => pluginsOf(this, this.options.pluginDirs ?? [], this.#mergeOfFiles()));

  constructor(
    private readonly options: StackOptions,
    readonly workspace: Workspace,
  ) {
    this.folder = options.folder;
    this.known = configIn(this.folder, workspace).known;
    this.layers = this.#locations().map((location) => {
      const source = workspace.read(location.path);
      return { ...location, file: source && loadSettings(source, location.kind, this.known.events) };
    });
  }

  /** The merged value at a path, and where it is written. */
  setting(top: string, ...rest: string[]): { value: Json; node: Node; layer: Layer } | undefined {
    // Most keys that are asked for are written nowhere, and then nothing need be merged.
    if (!mayBeAdded(top) && !this.layers.some(({ file }) => file?.kept?.members?.has(top))) return undefined;
    const merged = rest.reduce((from, key) => from?.members?.get(key), this.merge().settings.get(top));
    return merged && { value: mergedValue(merged), node: merged.winner.kept.node, layer: merged.winner.layer };
  }

  /** The same session with other files. */
  in(workspace: Workspace): Stack {
    return stackOf(this.options, workspace);
  }

  #locations(): LayerLocation[] {
    const { workspace, options } = this;
    const wholeMachine = workspace.reach === 'machine';
    const user = userLocation(workspace.machine);
    const managed = options.managed ?? (wholeMachine ? managedFolder(workspace.machine) : undefined);
    return [
      ...(wholeMachine || options.withUser ? [user] : []),
      // Started in the home folder, the project's file is the user's.
      ...projectLocations(this.folder, workspace).filter(({ path }) => path !== user.path),
      ...(options.settings === undefined ? [] : [{ name: 'flag', kind: 'flag' as const, path: options.settings }]),
      ...(managed === undefined ? [] : managedLocations(managed, workspace)),
    ];
  }
}

export function stackOf(options: StackOptions, workspace: Workspace): Stack {
  const { folder, settings, pluginDirs = [], withUser, managed } = options;
  const key = JSON.stringify([folder, settings, pluginDirs, withUser, managed]);
  return workspace.memo(`claude-code:stack:${key}`, () => new Stack(options, workspace));
}
