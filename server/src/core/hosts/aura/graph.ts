/** More than these would only repeat one another. */
const MOST_CYCLES = 20;

export interface Sorted<T> {
  order: T[];
  /** Each item leads to the next, and the last to the first. */
  cycles: T[][];
}

/** aura's order: each item in turn, depth first, after what it names in the order written. */
export function sortAfter<T>(items: Iterable<T>, before: (item: T) => T[]): Sorted<T> {
  const sorted: Sorted<T> = { order: [], cycles: [] };
  const states = new Map<T, 'open' | 'done'>();
  // A stack of our own, since a chain can be as long as the file.
  const path: { item: T; pending: Iterator<T, undefined> }[] = [];
  const enter = (item: T): void => {
    if (!states.has(item)) {
      states.set(item, 'open');
      path.push({ item, pending: new Set(before(item)).values() });
    } else if (states.get(item) === 'open' && sorted.cycles.length < MOST_CYCLES) {
      const open = path.map((step) => step.item);
      sorted.cycles.push(open.slice(open.indexOf(item)));
    }
  };
  for (const item of items) {
    enter(item);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = step.pending.next();
      if (!next.done) enter(next.value);
      else {
        path.pop();
        states.set(step.item, 'done');
        sorted.order.push(step.item);
      }
    }
  }
  return sorted;
}
