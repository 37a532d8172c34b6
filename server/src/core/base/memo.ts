import { MAX_ANALYSED_LENGTH } from './limits';

export function once<T>(compute: () => T): () => T {
  let computed: { value: T } | undefined;
  return () => (computed ??= { value: compute() }).value;
}

/** Its subclass's constructor adds that class's private fields to an object that exists already. */
const Existing = function (object: object) {
  return object;
} as unknown as new (object: object) => object;

/**
 * Results are kept on their argument, where no spread or comparison sees them. In a WeakMap they would survive every
 * young collection, and with them the whole tree of each edit.
 */
class Holder extends Existing {
  /** Each function, and then its result. An object has few, and a list is cheaper to make than a map. */
  readonly #results: unknown[] = [];

  static resultsOn(object: object): unknown[] {
    return (#results in object ? object : new Holder(object)).#results;
  }
}

/** Remembers a result for as long as its argument lives. */
export function perObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  return (key) => {
    const results = Holder.resultsOn(key);
    for (let at = 0; at < results.length; at += 2) if (results[at] === compute) return results[at + 1] as T;
    const result = compute(key);
    results.push(compute, result);
    return result;
  };
}

const MOMENTS_PER_GENERATION = 100;
const generationEnds: (() => void)[] = [];
let moments = 0;

/** Remembers the results for recent texts, so that an edit pays only for the strings that it changed. */
export function perText<T>(compute: (text: string) => T): (text: string) => T {
  type Results = Map<string, { text: string; result: T }>;
  let recent: Results = new Map();
  let older: Results = new Map();
  generationEnds.push(() => {
    older = recent;
    recent = new Map();
  });
  return (text) => {
    if (text.length > MAX_ANALYSED_LENGTH) return compute(text);
    let entry = recent.get(text);
    if (entry) return entry.result;
    entry = older.get(text);
    if (!entry) {
      // A slice would keep the whole document that it was cut from alive. Joining makes a copy.
      const copy = ` ${text}`.slice(1);
      entry = { text: copy, result: compute(copy) };
    }
    recent.set(entry.text, entry);
    return entry.result;
  };
}

/** Marks a change to the files. What `perText` was not asked for during a whole generation of them is forgotten. */
export function nextMoment(): void {
  if (++moments % MOMENTS_PER_GENERATION === 0) for (const end of generationEnds) end();
}

/** All matches of a global pattern in a text, remembered: `matchAll` copies the pattern each time. */
export function matchesOf(pattern: RegExp): (text: string) => RegExpExecArray[] {
  return perText((text) => [...text.matchAll(pattern)]);
}
