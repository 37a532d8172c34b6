export function once<T>(compute: () => T): () => T {
  let computed: { value: T } | undefined;
  return () => (computed ??= { value: compute() }).value;
}

/** Remembers a result for as long as its argument lives. */
export function perObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as T;
  };
}

/**
 * Remembers the results for recent texts, so that an edit pays only for the strings that it changed.
 * Two generations bound the memory without any bookkeeping on a hit.
 */
export function perText<T>(compute: (text: string) => T, capacity = 2000): (text: string) => T {
  let recent = new Map<string, T>();
  let older = new Map<string, T>();
  return (text) => {
    const known = recent.get(text);
    if (known !== undefined || recent.has(text)) return known as T;
    // A slice would keep the whole document that it was cut from alive.
    const copy = structuredClone(text);
    const result = older.has(text) ? (older.get(text) as T) : compute(copy);
    if (recent.size >= capacity) [older, recent] = [recent, new Map<string, T>()];
    recent.set(copy, result);
    return result;
  };
}
