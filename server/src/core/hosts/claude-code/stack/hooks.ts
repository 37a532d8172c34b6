// The hooks of all layers and plugins, and which of them run.
import { perObject } from '../../../base/memo';
import { inEventOrder, markRepeats, whyNeverRuns, whyOff, type ListedHook } from '../../../hooks/listing';
import { hasDeadMatcher } from '../../../hooks/matcher/faults';
import type { HookBlock, HookGroup, HookHandler } from '../../../hooks/model';
import { shortPlace } from '../../../model/presenter';
import type { Node } from '../../../syntax/tree';
import type { Plugin } from '../files/plugin';
import { hasForbiddenUrl } from '../hooks/http';
import { isRefused, PLUGIN_VARIABLES } from '../hooks/plugin-variables';
import { isSwitchedOff } from '../hooks/switch';
import { modeSwitch, SAFE_MODE, SIMPLE_MODE } from './modes';
import type { Stack } from './stack';
import { whyNoStart } from './start';

/** A setting that keeps hooks from running. */
export interface HookSwitch {
  key: string;
  node: Node;
}

export interface StackHook extends ListedHook {
  plugin?: Plugin;
  /** It is managed, or in a group that equals a managed one. Such hooks run apart from the others. */
  asManaged?: boolean;
  /** Why it is of no use though it is on: nothing matches it, or it is refused when something does. */
  whyFutile(): string | undefined;
  switchedOffBy?: HookSwitch;
  repeats?: StackHook;
}

type Origin = 'managed' | 'plugin' | 'settings';

function switchFor(origin: Origin, stack: Stack): HookSwitch | undefined {
  const on = (key: string, holds = (value: unknown): boolean => value === true): HookSwitch | undefined => {
    const setting = stack.setting(key);
    const sparesManaged = origin === 'managed' && (key !== 'disableAllHooks' || setting?.layer.kind !== 'managed');
    return setting && holds(setting.value) && !sparesManaged ? { key, node: setting.node } : undefined;
  };
  const locksHooks = (value: unknown): boolean =>
    origin === 'settings' && (value === true || [value].flat().includes('hooks'));
  return (
    on('disableAllHooks') ??
    on('allowManagedHooksOnly') ??
    on('strictPluginOnlyCustomization', locksHooks) ??
    modeSwitch(SIMPLE_MODE, stack) ??
    (origin === 'managed' ? undefined : modeSwitch(SAFE_MODE, stack))
  );
}

function whyRefused({ value }: HookHandler): string | undefined {
  const texts = [value.command ?? '', ...(value.args ?? [])];
  const name = PLUGIN_VARIABLES.find((each) => texts.some((text) => isRefused(each, text, { place: 'settings' })));
  return name && `only a plugin's hooks may use \${${name}}`;
}

function entriesOf(
  block: HookBlock,
  { known, workspace }: Stack,
  base: Pick<StackHook, 'layer' | 'plugin' | 'off' | 'switchedOffBy'>,
): StackHook[] {
  const switchedOffBy = base.off ? undefined : base.switchedOffBy;
  const switched = switchedOffBy && `${switchedOffBy.key} is set at ${shortPlace(switchedOffBy.node)}`;
  return block.handlers.map((handler) => ({
    handler,
    layer: base.layer,
    plugin: base.plugin,
    scope: base.plugin?.root,
    repeats: undefined,
    switchedOffBy,
    off:
      base.off ?? switched ?? (isSwitchedOff(handler.node) ? 'it is switched off' : undefined) ?? whyNeverRuns(handler),
    whyFutile() {
      if (hasDeadMatcher(handler.group, { block, known, workspace })) return 'its matcher can match nothing';
      return base.plugin ? undefined : whyRefused(handler);
    },
  }));
}

function markManaged(hooks: readonly StackHook[], { layers }: Stack): void {
  const groups = layers.flatMap(({ kind, file }) => (kind === 'managed' ? (file?.hooks.groups ?? []) : []));
  const managed = new Set(groups.map(groupIdentityOf));
  if (managed.size === 0) return;
  for (const hook of hooks) {
    hook.asManaged = managed.has(groupIdentityOf(hook.handler.group));
    if (hook.asManaged) hook.scope = 'managed';
  }
}

/** In the order of a session's life; for one event, the lowest layer first and plugins last. */
export const hooksOf = perObject((stack: Stack): StackHook[] => {
  const fromSettings = stack.layers.flatMap(({ name, kind, file }) => {
    if (!file?.hooks.handlers.length) return [];
    const off = file.ignored
      ? 'its file is ignored'
      : file.kept?.members?.has('hooks')
        ? undefined
        : 'all hooks of its file are ignored';
    return entriesOf(file.hooks, stack, {
      layer: name,
      off,
      switchedOffBy: switchFor(kind === 'managed' ? kind : 'settings', stack),
    });
  });
  const fromPlugins = stack.plugins().flatMap(({ name, plugin, enabledBy, off: passedOver }) => {
    if (!plugin) return [];
    const switchedOffBy =
      switchFor(enabledBy?.winner.layer.kind === 'managed' ? 'managed' : 'plugin', stack) ??
      modeSwitch(SAFE_MODE, stack);
    return [...plugin.files, ...(plugin.manifest ? [plugin.manifest] : [])].flatMap((file) => {
      const off = plugin.broken || passedOver ? 'its plugin does not load' : file.ignored && 'its file is ignored';
      return entriesOf(file.hooks, stack, { layer: name, plugin, off, switchedOffBy });
    });
  });
  const hooks = inEventOrder([...fromSettings, ...fromPlugins]);
  const refusesToStart = whyNoStart(stack) !== undefined;
  for (const hook of hooks) {
    if (refusesToStart) hook.off ??= 'Claude Code refuses to start';
    if (hasForbiddenUrl(hook.handler, stack)) hook.off ??= 'allowedHttpHookUrls does not allow its URL';
  }
  markManaged(fromSettings, stack);
  markRepeats(hooks, stack.workspace);
  return hooks;
});

/** The same for groups that differ only in the order of members, or in members that Claude Code strips. */
const groupIdentityOf = perObject(({ event, matcher, handlers }: HookGroup): string => {
  const members = handlers.map(({ value }) => Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  return JSON.stringify([event, matcher?.value, members]);
});

export const whyInactive = (hook: StackHook): string | undefined => hook.off ?? hook.whyFutile() ?? whyOff(hook);
