// All layers together, for an agent that starts in one folder.
import type { Json } from '../../base/json-value';
import { shortPlace } from '../../model/presenter';
import type { Rule } from '../../model/rule';
import type { Host, Workspace } from '../../model/workspace';
import type { Schema } from '../../syntax/schema/meta';
import { child, pathOf, type Node } from '../../syntax/tree';
import type { CommandRule } from '../command/command';
import type { HookDialect } from '../dialect';
import { inEventOrder, markRepeats, whyNeverRuns, type ListedHook } from '../listing';
import type { HookHandler } from '../model';
import type { Variables } from '../run/shell';
import { loadFile, type LoadedFile } from './file';
import { locationsIn, type Folders, type HookLayer, type Location } from './layers';
import { mergedAt, mergeOver, valueOfMerged, type Merged, type MergeRules } from './merge';

export interface Settings {
  folder: string;
  /** Those that count, lowest first. */
  files: readonly LoadedFile[];
  merged: Map<string, Merged>;
  at(...path: string[]): { value: Json; node: Node } | undefined;
  workspace: Workspace;
}

/** What the rules on a file's settings look at. */
export interface FileContext {
  file: LoadedFile;
  /** It stands in a project, and may well be a copy of the user's own. */
  mayBeUsers(): boolean;
  /** Undefined where a file is judged from its project alone. */
  settings(): Settings | undefined;
}

/** What sets one host apart, beyond its dialect and its files. Reasons are clauses: "the folder is not trusted". */
export interface HostTraits extends Folders {
  mergeRules?: MergeRules;
  /** Files of a project in which people put hooks in vain. */
  unreadFiles?: readonly string[];
  /** Why a project's files are not read. `own` has the settings of all other layers. */
  whyUntrusted?(projectDir: string, own: Settings): string | undefined;
  /** In such a project, no other layer's hooks run either, and a mistake in its files still stops the program. */
  distrustsWholly?: boolean;
  /** Why a hook that loads is held back. */
  whyOff?(handler: HookHandler, file: LoadedFile, settings: Settings): string | undefined;
  /** A fault for which every tool call is denied, once the hooks before those in `list` have run. */
  denial?(settings: Settings): { sentence: string; list: Node } | undefined;
  /** Whether a project's borrowed files are to be checked for this host. */
  isInUse?(projectDir: string, workspace: Workspace): boolean;
  /** Keys that the host itself writes into the user's file, and that so give away a copy of it. */
  usersKeys?: readonly string[];
  /** Hooks run in the first of `projectFolders`, not where the agent starts. */
  runsAtRoot?: boolean;
  /** What the host makes of a command before the shell sees it. */
  prepareCommand?(command: string, inherited: Variables, own: Variables): string;
  /** What cannot be seen in the files. */
  notes?: readonly string[];
  fileRules?: readonly Rule<FileContext>[];
  commandRules?: readonly CommandRule[];
  configMembers?(): Record<string, Schema>;
  recipes?: Host['recipes'];
}

export interface LayeredHost extends HostTraits {
  dialect: HookDialect;
  /** Lowest first. */
  layers: readonly HookLayer[];
}

/** For each layer and hook. The host's whole reason, with what to do, is said once, in a note. */
export const UNTRUSTED = 'not trusted';

export interface StackLayer extends Location {
  file: LoadedFile | undefined;
  untrusted: string | undefined;
}

export interface Stack {
  host: LayeredHost;
  layers: StackLayer[];
  settings: Settings;
  hooks: ListedHook[];
  /** A sentence on why no session starts. */
  noStart: string | undefined;
}

function settingsOf(files: readonly LoadedFile[], folder: string, host: LayeredHost, workspace: Workspace): Settings {
  const merged = new Map<string, Merged>();
  for (const { name: layer, settings } of files) {
    for (const [key, kept] of settings)
      merged.set(key, mergeOver(merged.get(key), { layer, kept }, [key], host.mergeRules ?? {}));
  }
  const at: Settings['at'] = (...path) => {
    const found = mergedAt(merged, path);
    return found && { value: valueOfMerged(found), node: found.winner.kept.node };
  };
  return { folder, files, merged, at, workspace };
}

const mayBeRescued = ({ format, ignored }: LoadedFile): boolean =>
  format.isJudgedMerged === true && ignored?.cause === 'content';

/** The file once the higher ones have replaced all that is at fault in it, if they do. */
function rescued(file: LoadedFile, higher: readonly StackLayer[]): LoadedFile {
  if (!mayBeRescued(file)) return file;
  const roots = higher.flatMap(
    ({ file: other, untrusted }) => (other?.format === file.format && !untrusted && other.tree.root) || [],
  );
  const isReplaced = (node: Node | undefined): boolean => {
    const path = node ? pathOf(node) : [];
    if (!node || path.length === 0) return false;
    const isMerged = (other: Node | undefined): boolean =>
      !other || (other.kind === 'object' && node.kind === 'object');
    return roots.some((root) => !isMerged(child(root, ...path))) || isReplaced(node.parent);
  };
  const faults = [...file.mismatches, ...file.block.faults.filter(({ fatal }) => fatal)];
  if (!faults.every(({ node }) => isReplaced(node))) return file;
  return file.block.fatal
    ? { ...file, format: { ...file.format, stopsProgram: false } }
    : { ...file, ignored: undefined };
}

function listHooks({ host, layers, settings, noStart }: Omit<Stack, 'hooks'>): ListedHook[] {
  const everywhere =
    (noStart && `${host.dialect.title} does not start`) ??
    (host.distrustsWholly && layers.some(({ untrusted }) => untrusted) ? `the folder is ${UNTRUSTED}` : undefined);
  const spoilers = settings.files.flatMap(({ block }) => block.faults.filter(({ dropping }) => dropping === 'event'));
  const whyOff = (handler: HookHandler, file: LoadedFile): string | undefined => {
    if (file.ignored) return 'its file is ignored';
    const spoiler = spoilers.find(({ node }) => pathOf(node)[1] === handler.group.event);
    if (spoiler) return `the matcher at ${shortPlace(spoiler.node)} keeps every hook of this event from running`;
    return whyNeverRuns(handler) ?? host.whyOff?.(handler, file, settings);
  };
  const hooks = inEventOrder(
    layers.flatMap(({ name: layer, file, untrusted }) =>
      (file?.block.handlers ?? []).map((handler): ListedHook => {
        return {
          handler,
          layer,
          off: everywhere ?? (untrusted && `its file is ${UNTRUSTED}`) ?? whyOff(handler, file as LoadedFile),
        };
      }),
    ),
  );
  markRepeats(hooks, settings.workspace);
  return hooks;
}

export function stackOf(folder: string, host: LayeredHost, workspace: Workspace): Stack {
  const { dialect } = host;
  return workspace.memo(`${dialect.host}:stack:${folder}`, () => {
    // So that every machine says the same, the folder's own files stand alone, and count as trusted.
    const isAlone = workspace.reach === 'project';
    const isOwn = ({ projectDir, layer }: Location): boolean =>
      projectDir !== undefined || (layer.from === 'home' && folder === workspace.machine.home);
    const located = locationsIn(folder, host.layers, host, workspace)
      .filter((location) => !isAlone || isOwn(location))
      .map((location) => ({
        ...location,
        file: loadFile(location, dialect, workspace),
      }));
    const counting = (some: readonly Pick<StackLayer, 'file'>[]): Settings => {
      const files = some.flatMap(({ file }) => (file && (!file.ignored || mayBeRescued(file)) ? [file] : []));
      return settingsOf(files, folder, host, workspace);
    };
    const own = counting(located.filter(({ projectDir }) => projectDir === undefined));
    const layers = located
      .map((layer) => ({
        ...layer,
        untrusted: layer.projectDir === undefined || isAlone ? undefined : host.whyUntrusted?.(layer.projectDir, own),
      }))
      .map((layer, at, all) => ({ ...layer, file: layer.file && rescued(layer.file, all.slice(at + 1)) }));
    const stopper = layers.find(
      ({ file, untrusted }) => file?.ignored && file.format.stopsProgram && (!untrusted || host.distrustsWholly),
    )?.file?.ignored;
    const noStart =
      stopper && `${dialect.title} does not start, because of ${shortPlace(stopper.at)}. ${stopper.reason}`;
    const stack = { host, layers, settings: counting(layers.filter(({ untrusted }) => !untrusted)), noStart };
    return { ...stack, hooks: listHooks(stack) };
  });
}
