// What is in effect before and after a change, and the difference in words.
import { canonicalJson, type Json, type Path } from '../../../../base/json-value';
import { maskValue } from '../../../../base/secrets';
import { quote } from '../../../../base/wording';
import { handlerLabel } from '../../../../model/hook-labels';
import { reportOf } from '../../../../hooks/listing';
import { Presenter } from '../../../../model/presenter';
import { effectiveOf, mergedValue, type Merged } from '../../settings/merge';
import { whyIneffective } from '../../settings/scope';
import { hooksOf } from '../../stack/hooks';
import type { Stack } from '../../stack/stack';

interface Effect {
  /** How a message names it. */
  name: string;
  /** Left out for an item of a list, which is either there or not. */
  value?: string;
  /** With secrets masked. */
  shown?: string;
  layer: string;
}

const shown = (value: Json, path: Path): string => quote(maskValue(value, path));

function addSetting(merged: Merged, path: Path, effects: Map<string, Effect>): void {
  for (const [key, member] of merged.members ?? []) addSetting(member, [...path, key], effects);
  const acting = merged.members?.size ? undefined : effectiveOf(merged);
  if (!acting || whyIneffective(acting.kept.node, acting.layer.kind)) return;
  const [name, items] = [quote(path.join('.')), acting === merged.winner ? merged.items?.() : undefined];
  for (const item of items ?? []) {
    const { kept, layer } = item.winner;
    const value = mergedValue(item);
    if ([item.winner, ...item.overrides].every((one) => whyIneffective(one.kept.node, one.layer.kind))) continue;
    effects.set(canonicalJson([path, kept.value]), {
      name: `${shown(value, [...path, 0])} in ${name}`,
      layer: layer.name,
    });
  }
  if (items?.length) return;
  const { value } = acting.kept;
  effects.set(canonicalJson([path]), {
    name,
    value: canonicalJson(value),
    shown: shown(value, path),
    layer: acting.layer.name,
  });
}

function effectsOf(stack: Stack): Map<string, Effect> {
  const effects = new Map<string, Effect>();
  for (const [key, merged] of stack.merge().settings) if (key !== 'hooks') addSetting(merged, [key], effects);
  const present = new Presenter(stack.folder);
  for (const hook of hooksOf(stack).filter(({ off, repeats }) => !off && !repeats)) {
    const { event, matcher, handler, layer } = reportOf(hook, undefined, present);
    const name = `The ${event} hook ${shown(handlerLabel({ handler }), [])}`;
    effects.set(canonicalJson(['hook', event, matcher, handler]), { name, layer });
  }
  return effects;
}

export interface Differences {
  /** What another value takes the place of, and what starts to count. */
  changed: string[];
  /** What no longer counts, with nothing in its place. */
  lost: string[];
}

export function differences(before: Stack, after: Stack): Differences {
  const [old, now] = [effectsOf(before), effectsOf(after)];
  const changed = [...now].flatMap(([key, { name, value, shown: text, layer }]) => {
    const former = old.get(key);
    if (!former) return [`${name} would start to count, from the ${layer} settings.`];
    return former.value === value
      ? []
      : [`${name} would be ${text}, from the ${layer} settings, and no longer ${former.shown}.`];
  });
  return {
    changed,
    lost: [...old].filter(([key]) => !now.has(key)).map(([, { name }]) => `${name} would no longer count.`),
  };
}
