import { fromPointer, type JsonObject } from '../base/json-value';
import { maskText, maskValue } from '../base/secrets';
import { UsageError } from '../base/usage-error';
import { listOf, quote } from '../base/wording';
import type { Presenter } from '../model/presenter';
import type { HookReport, Origin, PermissionReport, Resolution, StackChoice, StackRequest } from '../model/resolution';
import type { Host, Workspace } from '../model/workspace';

export function listStacks(folder: string, workspace: Workspace): StackChoice[] {
  const choices = workspace.hosts.flatMap((host) => host.stacks?.(folder, workspace) ?? []);
  // The default host has layers outside any project, so there is always something to resolve.
  const fallback = workspace.hosts.find((host) => host.resolve);
  if (!fallback || choices.some(({ host }) => host === fallback.id)) return choices;
  return [
    ...choices,
    { host: fallback.id, fallback: true, label: fallback.title, description: 'no settings in this folder' },
  ];
}

/** The host that a request is for: the one that it names, the one that has its stack, or the first with files here. */
export function hostFor({ host: id, stack, folder }: StackRequest, workspace: Workspace): Host {
  const hosts = workspace.hosts.filter((host) => host.resolve);
  const choices = id === undefined ? listStacks(folder, workspace) : [];
  const chosen = choices.find((choice) => choice.stack === stack || (stack === undefined && choice.default));
  const wanted = id ?? chosen?.host;
  const host = wanted === undefined && stack === undefined ? hosts[0] : hosts.find((known) => known.id === wanted);
  if (host) return host;
  const ids = hosts.map((known) => known.id);
  if (id !== undefined) throw new UsageError(`There is no host ${quote(id)}. Choose ${listOf(ids, 'or')}.`);
  const names = choices.flatMap((choice) => (choice.stack === undefined ? [] : [quote(choice.stack)]));
  const advice = names.length ? `Choose ${listOf(names, 'or')}.` : 'Stacks are named in hookline.json.';
  throw new UsageError(`There is no stack ${quote(stack ?? '')} here. ${advice}`);
}

export function resolveStack(request: StackRequest, workspace: Workspace, present: Presenter): Resolution {
  let resolution = hostFor(request, workspace).resolve?.(request, workspace, present) as Resolution;
  for (const host of workspace.hosts)
    resolution = { ...resolution, ...host.extend?.(resolution, request, workspace, present) };
  return resolution;
}

const maskObject = (value: JsonObject): JsonObject => maskValue(value) as JsonObject;

function maskReason<T extends { reason?: string }>(entry: T): T {
  return entry.reason === undefined ? entry : { ...entry, reason: maskText(entry.reason) };
}

function mapValues<T>(record: Record<string, T>, map: (value: T, key: string) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}

function maskOrigins(origins: Record<string, Origin>): Record<string, Origin> {
  return mapValues(origins, (origin, pointer) => ({
    ...origin,
    overrides: origin.overrides.map((lower) => ({ ...lower, value: maskValue(lower.value, fromPointer(pointer)) })),
  }));
}

export function maskHook<T extends HookReport>(hook: T): T {
  return { ...maskReason(hook), handler: maskObject(hook.handler) };
}

export function maskPermission(permission: PermissionReport): PermissionReport {
  return { ...maskReason(permission), rule: maskText(permission.rule) };
}

export function maskResolution(resolution: Resolution): Resolution {
  const { layers, effective, origins, dropped, hooks, permissions, materialized, materializedOrigins } = resolution;
  return {
    ...resolution,
    layers: layers.map(maskReason),
    effective: maskObject(effective),
    origins: maskOrigins(origins),
    dropped: dropped.map((entry) => ({
      ...maskReason(entry),
      value: maskValue(entry.value, fromPointer(entry.pointer)),
    })),
    hooks: hooks.map(maskHook),
    permissions: permissions?.map(maskPermission),
    mcpServers: resolution.mcpServers?.map((server) => ({
      ...maskReason(server),
      definition: server.definition && maskObject(server.definition),
    })),
    materialized: materialized && maskObject(materialized),
    materializedOrigins: materializedOrigins && maskOrigins(materializedOrigins),
    pluginSettings: resolution.pluginSettings?.map((plugin) => ({
      ...maskReason(plugin),
      settings: mapValues(plugin.settings, (setting, key) => ({ ...setting, value: maskValue(setting.value, [key]) })),
    })),
  };
}
