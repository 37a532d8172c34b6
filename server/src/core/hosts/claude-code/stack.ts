// The layers and plugins of one session, and what they add up to.
import { installedPluginRoot } from '../../claude-home';
import { configIn, type KnownNames } from '../../config/config';
import type { Json } from '../../json-value';
import { once } from '../../memo';
import type { StackRequest } from '../../resolution';
import type { Node } from '../../syntax/tree';
import type { Workspace } from '../../workspace';
import { managedFolder, managedLocations, projectLocations, userLocation, type LayerLocation } from './locations';
import { permissionsOf } from './permissions/in-stack';
import { pluginAt, type Plugin } from './plugin';
import { loadSettings, type SettingsFile } from './settings/load';
import { mergedValue, mergeLayers, type Merged } from './settings/merge';
import { hooksOf } from './stack-hooks';

export interface Layer extends LayerLocation {
  /** Undefined when it is missing. */
  file: SettingsFile | undefined;
}

export interface StackPlugin {
  /** Its name as a layer. */
  name: string;
  /** Undefined for one that is enabled and not installed. */
  plugin: Plugin | undefined;
  /** The entry of `enabledPlugins`, for an installed one. */
  enabledBy?: Merged;
}

export interface StackOptions extends Pick<StackRequest, 'folder' | 'settings' | 'pluginDirs'> {
  /** For a file that is checked by itself: its user or managed layer counts even where the machine's do not. */
  withUser?: boolean;
  managed?: string;
}

export class Stack {
  readonly folder: string;
  /** Lowest first. */
  readonly layers: readonly Layer[];
  readonly known: KnownNames;
  readonly merge = once(() => mergeLayers(this.layers, this.workspace.machine.platform));
  readonly plugins = once(() => this.#plugins());
  readonly hooks = once(() => hooksOf(this));
  readonly permissions = once(() => permissionsOf(this));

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
    const merged = rest.reduce((from, key) => from?.members?.get(key), this.merge().settings.get(top));
    return merged && { value: mergedValue(merged), node: merged.winner.kept.node, layer: merged.winner.layer };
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

  #plugins(): StackPlugin[] {
    const { workspace, known } = this;
    const given = (this.options.pluginDirs ?? [])
      .map((root) => pluginAt(root, workspace, known.events))
      // To `enabledPlugins`, a plugin from --plugin-dir is of the marketplace "inline".
      .filter(({ name }) => this.setting('enabledPlugins', `${name}@inline`)?.value !== false);
    const enabled = workspace.reach === 'machine' ? this.merge().settings.get('enabledPlugins')?.members : undefined;
    const installed = [...(enabled ?? [])].flatMap(([id, enabledBy]): StackPlugin[] => {
      // A plugin from --plugin-dir takes the place of an installed one of its name.
      if (enabledBy.winner.kept.value === false || given.some(({ name }) => id.startsWith(`${name}@`))) return [];
      const root = installedPluginRoot(id, this.folder, workspace);
      return [
        {
          name: `plugin:${id}`,
          plugin: root === undefined ? undefined : pluginAt(root, workspace, known.events),
          enabledBy,
        },
      ];
    });
    return [...installed, ...given.map((plugin) => ({ name: `plugin:${plugin.name}`, plugin }))];
  }
}

export function stackOf(options: StackOptions, workspace: Workspace): Stack {
  const { folder, settings, pluginDirs = [], withUser, managed } = options;
  const key = JSON.stringify([folder, settings, pluginDirs, withUser, managed]);
  return workspace.memo(`claude-code:stack:${key}`, () => new Stack(options, workspace));
}
