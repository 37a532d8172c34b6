import { toPointer, type Path } from '../../base/json-value';
import type { Presenter } from '../../model/presenter';
import type { Dropped, LayerReport, Origin, Resolution } from '../../model/resolution';
import { lineOf } from '../../syntax/offsets';
import { mismatchSentence } from '../../syntax/schema/mismatch';
import { pathOf, valueOf, type Node } from '../../syntax/tree';
import { reportOf, whyOff } from '../listing';
import { reasonFor } from '../load/rejection';
import type { LoadedFile } from './file';
import { objectOf, type Merged } from './merge';
import { UNTRUSTED, type Stack, type StackLayer } from './stack';

function layerReport(
  { name, path, file, untrusted }: StackLayer,
  { noStart, host }: Stack,
  present: Presenter,
): LayerReport {
  const where = { name, file: present.path(path) };
  if (!file) return { ...where, status: 'missing' };
  if (file.ignored && (!untrusted || (noStart && host.distrustsWholly)))
    return { ...where, status: 'ignored', reason: file.ignored.reason, line: lineOf(file.ignored.at) };
  return untrusted
    ? { ...where, status: 'ignored', leftOut: true, reason: `It is ${UNTRUSTED}.` }
    : { ...where, status: 'loaded' };
}

function originsOf({ settings, hooks }: Stack, present: Presenter): Record<string, Origin> {
  const isOff = (group: Node): boolean => hooks.every(({ handler, off }) => handler.group.node !== group || off);
  const inert = new Map(
    hooks.map(({ handler: { group }, off }) => [group.node as Node, off && isOff(group.node) ? off : undefined]),
  );
  const origins: Record<string, Origin> = {};
  const add = ({ winner: { layer, kept }, overrides, members, items }: Merged, path: Path): void => {
    const parts = [...(members ?? items?.entries() ?? [])];
    if (parts.length === 0 || overrides.length > 0) {
      origins[toPointer(path)] = {
        ...present.place(layer, kept.node),
        overrides: overrides.map((lower) => ({
          ...present.place(lower.layer, lower.kept.node),
          value: lower.kept.value,
        })),
        inert: inert.get(kept.node),
      };
    }
    for (const [key, part] of parts) add(part, [...path, key]);
  };
  for (const [key, merged] of settings.merged) add(merged, [key]);
  return origins;
}

/** What a file that loads loses, each with a sentence on why. */
export function lostIn({ block, mismatches, idle, dialect }: LoadedFile): [Node, string][] {
  return [
    ...block.faults.flatMap((fault): [Node, string][] => {
      const node = fault.kind.includes('matcher') ? fault.node.parent : (fault.mismatch?.dropped ?? fault.node);
      return node && fault.dropping !== 'nothing' ? [[node, reasonFor(fault)]] : [];
    }),
    ...mismatches.flatMap((mismatch): [Node, string][] =>
      mismatch.dropped ? [[mismatch.dropped, mismatchSentence(mismatch)]] : [],
    ),
    ...idle.map(({ member, advice }): [Node, string] => [member, `${dialect.title} does not read it here. ${advice}`]),
  ];
}

/** What the reader of a resolution or an explanation must know first. */
export function obstaclesIn({ noStart, layers, host, settings }: Stack): string[] {
  const untrusted = layers.find((layer) => layer.untrusted && (layer.file ?? host.distrustsWholly))?.untrusted;
  const lost = host.distrustsWholly ? 'No hook runs here' : "The project's files are not read";
  return [noStart ?? [], host.denial?.(settings)?.sentence ?? [], untrusted ? `${lost}: ${untrusted}.` : []].flat();
}

export function resolutionOf(stack: Stack, present: Presenter): Resolution {
  const { host, layers, settings, hooks } = stack;
  const dropped = settings.files.flatMap((file) =>
    lostIn(file).map(([node, reason]): Dropped => ({
      pointer: toPointer(pathOf(node)),
      value: valueOf(node),
      ...present.place(file.name, node),
      reason,
    })),
  );
  return {
    host: host.dialect.host,
    layers: layers.map((layer) => layerReport(layer, stack, present)),
    effective: objectOf(settings.merged),
    origins: originsOf(stack, present),
    dropped,
    hooks: hooks.map((hook) => reportOf(hook, whyOff(hook), present)),
    notes: [...obstaclesIn(stack), ...(host.notes ?? [])],
  };
}
