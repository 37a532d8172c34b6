// Adds the layers up, remembering where each value comes from and what lost to it.
import type { Json, Path } from '../../../json-value';
import type { Kept } from '../../../schema/conform';
import type { Meta } from '../../../schema/meta';
import type { Layer } from '../stack';
import { metaAt } from './key-schema';

export interface Contribution {
  layer: Layer;
  kept: Kept;
}

export interface Merged {
  /** For a merged object or list, the highest layer that has it. */
  winner: Contribution;
  /** What it replaces or repeats, the nearest first. */
  overrides: Contribution[];
  members?: Map<string, Merged>;
  items?: Merged[];
}

/** A value that loads and is not in the result. */
export interface Lost extends Contribution {
  path: Path;
  why: 'layer' | 'overridden' | 'stricter';
  by?: Contribution;
}

export interface Merge {
  settings: Map<string, Merged>;
  lost: Lost[];
}

export function mergedValue({ winner, members, items }: Merged): Json {
  if (members) return Object.fromEntries([...members].map(([key, member]) => [key, mergedValue(member)]));
  return items ? items.map(mergedValue) : winner.kept.value;
}

function strictnessOf({ winner }: Merged, { strictness = [] }: Meta): number {
  const rank = strictness.indexOf(winner.kept.value);
  return rank < 0 ? 0 : strictness.length - rank;
}

class Merger {
  readonly lost: Lost[] = [];

  /** Leaves out the members that do not count in this layer. */
  lift(layer: Layer, kept: Kept, path: Path): Merged {
    const merged: Merged = { winner: { layer, kept }, overrides: [] };
    if (kept.items) merged.items = kept.items.map((item) => ({ winner: { layer, kept: item }, overrides: [] }));
    if (!kept.members) return merged;
    merged.members = new Map();
    for (const [key, member] of kept.members) {
      const inner = [...path, key];
      if (metaAt(inner).layers?.includes(layer.kind) === false)
        this.lost.push({ layer, kept: member, path: inner, why: 'layer' });
      else merged.members.set(key, this.lift(layer, member, inner));
    }
    return merged;
  }

  combine(lower: Merged, higher: Merged, path: Path): Merged {
    const meta = path.length ? metaAt(path) : {};
    const [from, to] = [lower.winner.layer.kind, higher.winner.layer.kind];
    const entersManaged = to === 'managed' && from !== 'managed';
    const onlyTightens =
      meta.merge === 'project-tightens' ? to === 'project' : meta.merge === 'strictest' && from !== 'managed';
    if (onlyTightens && strictnessOf(lower, meta) > strictnessOf(higher, meta))
      return this.#replace(higher, lower, path, 'stricter');
    if (meta.merge === 'whole' || (meta.managedStandsAlone && entersManaged)) return this.#replace(lower, higher, path);
    if (lower.items && higher.items) return { ...higher, items: joinItems([...lower.items, ...higher.items]) };
    if (!lower.members || !higher.members) return this.#replace(lower, higher, path);
    const members = new Map(lower.members);
    for (const [key, member] of higher.members) {
      const [below, inner] = [members.get(key), [...path, key]];
      if (!below) members.set(key, member);
      else
        members.set(
          key,
          meta.merge === 'by-entry' ? this.#replace(below, member, inner) : this.combine(below, member, inner),
        );
    }
    return { ...higher, members };
  }

  #replace(loser: Merged, winner: Merged, path: Path, why: Lost['why'] = 'overridden'): Merged {
    const layersOf = ({ winner: own, items, members }: Merged): Contribution[] => {
      const parts = [...(items ?? []), ...(members?.values() ?? [])].filter((part) => part.winner.layer !== own.layer);
      return [own, ...parts.map((part) => part.winner)];
    };
    for (const contribution of layersOf(loser)) this.lost.push({ ...contribution, path, why, by: winner.winner });
    for (const earlier of this.lost) if (earlier.by === loser.winner) earlier.by = winner.winner;
    return { ...winner, overrides: [...winner.overrides, loser.winner, ...loser.overrides] };
  }
}

/** Equal scalars become one; objects never do. */
function joinItems(items: readonly Merged[]): Merged[] {
  const joined = new Map<Json, Merged>();
  for (const item of items) {
    const { value } = item.winner.kept;
    const first = joined.get(value);
    joined.set(value, first ? { ...first, overrides: [...first.overrides, item.winner] } : item);
  }
  return [...joined.values()];
}

export function mergeLayers(layers: readonly Layer[]): Merge {
  const merger = new Merger();
  const fold = (all: (Merged | undefined)[]): Merged | undefined =>
    all.reduce((lower, higher) => (lower && higher ? merger.combine(lower, higher, []) : (lower ?? higher)), undefined);
  const lifted = (managed: boolean): (Merged | undefined)[] =>
    layers
      .filter(({ kind }) => (kind === 'managed') === managed)
      .map((layer) => layer.file?.kept && merger.lift(layer, layer.file.kept, []));
  // The managed files are one layer by the time that they meet the others.
  const merged = fold([...lifted(false), fold(lifted(true))]);
  return { settings: merged?.members ?? new Map<string, Merged>(), lost: merger.lost };
}
