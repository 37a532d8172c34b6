// What Codex wants before it runs a hook: a trusted project, hooks switched on, and the user's approval of each.
import { canonicalJson, type JsonObject } from '../../base/json-value';
import { resolve } from '../../base/paths';
import { timeoutMsOf } from '../../hooks/handler';
import type { LoadedFile } from '../../hooks/layered/file';
import type { Settings } from '../../hooks/layered/stack';
import type { HookHandler } from '../../hooks/model';
import { gitRootOf, mainWorktreeOf } from '../../model/git';
import { shortPlace } from '../../model/presenter';
import { child, membersOf, stringAt, valueOf, type Node } from '../../syntax/tree';
import { REQUIREMENTS } from './catalog/files';

export function whyUntrusted(projectDir: string, { at, workspace }: Settings): string | undefined {
  const root = gitRootOf(projectDir, workspace) ?? projectDir;
  const projects = membersOf(at('projects')?.node);
  const levelOf = (folder: string): string | undefined => {
    const entry = projects.find(({ key }) => [folder, workspace.realPath(folder)].includes(resolve('/', key)));
    return stringAt(entry, 'trust_level')?.value;
  };
  const level = [projectDir, root, mainWorktreeOf(root, workspace)].map(levelOf).find(Boolean);
  return level === 'trusted'
    ? undefined
    : 'the project is not trusted yet, which Codex asks about when it starts there';
}

const eventKey = (event: string): string => event.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();

/** What an approval holds the hash of: the handler with its defaults filled in, and its event and matcher. */
function identityOf(handler: HookHandler): string {
  const { event, contract, matcher } = handler.group;
  const hook: JsonObject = {
    ...(handler.value.type === 'command' ? { async: false } : { input: {} }),
    ...(handler.value as unknown as JsonObject),
    timeout: timeoutMsOf(handler) / 1000,
  };
  delete hook.commandWindows;
  delete hook.command_windows;
  const matching = contract?.matcher && matcher && { matcher: matcher.value };
  return canonicalJson({ event_name: eventKey(event), ...matching, hooks: [hook] });
}

function whyUnapproved(handler: HookHandler, { path }: LoadedFile, { files, workspace }: Settings): string | undefined {
  const { node, group } = handler;
  const place = `:${eventKey(group.event)}:${group.node.key}:${node.key}`;
  const state = files
    .filter(({ layer }) => layer.from === 'home')
    .flatMap(({ tree }) => membersOf(child(tree.root, 'hooks', 'state')))
    .find(
      ({ key }) =>
        key.endsWith(place) && [path, workspace.realPath(path)].includes(resolve('/', key.slice(0, -place.length))),
    );
  if (isSetTo(false, child(state, 'enabled'))) return 'it is switched off in /hooks';
  const approved = stringAt(state, 'trusted_hash')?.value;
  if (approved === undefined) return 'it is not approved yet: review it with /hooks in Codex';
  // On Windows, which command goes into the hash is not known.
  const mayDiffer =
    workspace.machine.platform === 'windows' && /"command_?windows"/i.test(JSON.stringify(handler.value));
  return mayDiffer || approved === `sha256:${workspace.machine.sha256(identityOf(handler))}`
    ? undefined
    : 'it has changed or moved since it was approved: review it with /hooks in Codex';
}

const isSetTo = (value: boolean, node: Node | undefined): node is Node => node !== undefined && valueOf(node) === value;

export function whyOff(handler: HookHandler, file: LoadedFile, settings: Settings): string | undefined {
  const required = settings.files.find(({ format }) => format === REQUIREMENTS)?.tree.root;
  const feature =
    child(required, 'features', 'hooks') ??
    (settings.at('features', 'hooks') ?? settings.at('features', 'codex_hooks'))?.node;
  if (isSetTo(false, feature)) return `hooks are switched off at ${shortPlace(feature)}`;
  if (handler.value.command?.trim() === '') return 'its command is empty';
  if (file.layer.from === 'managed') return undefined;
  const managedOnly = child(required, 'allow_managed_hooks_only');
  if (isSetTo(true, managedOnly)) return `${shortPlace(managedOnly)} allows only managed hooks`;
  return settings.workspace.reach === 'project' ? undefined : whyUnapproved(handler, file, settings);
}
