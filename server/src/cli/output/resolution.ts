import { fromPointer, valueAt, type JsonObject } from '../../core/base/json-value';
import { handlerLabel } from '../../core/model/hook-labels';
import { stateOf, type LayerState } from '../../core/model/layer-state';
import type { HookReport, Origin, Place, Resolution } from '../../core/model/resolution';
import { serverLabel } from '../../core/model/server-label';
import { paint, table, type Cell, type Style } from './terminal';

type Row = Cell[];

const STATE_STYLES: Record<LayerState, Style> = { loaded: 'green', missing: 'dim', 'left out': 'dim', ignored: 'red' };

export const placeText = ({ layer, file, line }: Place): string => `${layer}, ${file}:${line}`;

function keyText(pointer: string): string {
  const step = (key: string): string => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`);
  return fromPointer(pointer).map(step).join('').replace(/^\./, '');
}

function valueRows(root: JsonObject, origins: Record<string, Origin>, listedElsewhere = /^$/): Row[] {
  const shown = Object.entries(origins).filter(([pointer]) => !listedElsewhere.test(pointer));
  return shown.flatMap(([pointer, origin]): Row[] => [
    [keyText(pointer), JSON.stringify(valueAt(root, fromPointer(pointer)) ?? null), ['dim', placeText(origin)]],
    ...(origin.inert ? [['', ['yellow', `no effect: ${origin.inert}`]] satisfies Row] : []),
    ...origin.overrides.map((lower): Row => [
      '',
      ['dim', `over ${JSON.stringify(lower.value)}`],
      ['dim', placeText(lower)],
    ]),
  ]);
}

export function hookRows(hook: HookReport): Row[] {
  const { event, matcher, active, reason } = hook;
  const label = handlerLabel(hook);
  const row: Row = [event, matcher || '*', active ? label : ['dim', label], ['dim', placeText(hook)]];
  return reason ? [row, ['', '', ['yellow', active ? reason : `does not run: ${reason}`]]] : [row];
}

export function section(title: string, rows: Row[]): string[] {
  return rows.length ? [[paint('bold', title), ...table(rows).map((line) => `  ${line}`)].join('\n')] : [];
}

export function resolutionText(resolution: Resolution): string {
  const { host, stack, layers, effective, origins, dropped, hooks, permissions, materialized } = resolution;
  const layerRows = layers.flatMap((layer): Row[] => {
    const [{ name, file, reason }, state] = [layer, stateOf(layer)];
    const why: Row[] = reason ? [['', '', [state === 'ignored' ? 'red' : 'dim', reason]]] : [];
    return [[name, [STATE_STYLES[state], state], file], ...why];
  });
  const permissionRows = (permissions ?? []).flatMap((permission): Row[] => [
    [permission.behavior, permission.rule, ['dim', placeText(permission)]],
    ...(permission.reason ? [['', ['yellow', `no effect: ${permission.reason}`]] satisfies Row] : []),
  ]);
  const serverRows = (resolution.mcpServers ?? []).flatMap((server): Row[] => [
    [server.name, server.active ? serverLabel(server) : ['dim', serverLabel(server)], ['dim', placeText(server)]],
    ...(server.reason
      ? [['', ['yellow', server.active ? server.reason : `does not start: ${server.reason}`]] satisfies Row]
      : []),
  ]);
  const droppedRows = dropped.flatMap((entry): Row[] => [
    [keyText(entry.pointer), JSON.stringify(entry.value), ['dim', placeText(entry)]],
    ['', ['yellow', entry.by ? `${entry.reason} (${placeText(entry.by)})` : entry.reason]],
  ]);
  const pluginRows = (resolution.pluginSettings ?? []).flatMap(({ plugin, file, enabled, reason, settings }): Row[] => [
    [plugin, enabled ? ['green', 'enabled'] : ['yellow', reason ? `off: ${reason}` : 'off'], ['dim', file]],
    ...Object.entries(settings).map(([key, { value, line }]): Row => [
      `  ${key}`,
      JSON.stringify(value),
      ['dim', line ? `line ${line}` : 'default'],
    ]),
  ]);
  const sections = [
    ...section(
      `Layers of ${host}${stack === undefined ? '' : `, stack ${JSON.stringify(stack)}`}, lowest first`,
      layerRows,
    ),
    ...section('Settings', valueRows(effective, origins, /^\/(hooks|permissions\/(allow|ask|deny))\//)),
    ...section('Hooks', hooks.flatMap(hookRows)),
    ...section('Permissions', permissionRows),
    ...section('MCP servers', serverRows),
    ...section('Materialized', valueRows(materialized ?? {}, resolution.materializedOrigins ?? {})),
    ...section('Dropped', droppedRows),
    ...section('Plugin settings', pluginRows),
    ...section(
      'Not loaded',
      (resolution.notLoaded ?? []).map(({ file, reason }) => [file, ['dim', reason]]),
    ),
    ...section(
      'Notes',
      resolution.notes.map((note) => [note]),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
