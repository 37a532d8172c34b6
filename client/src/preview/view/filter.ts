/** Whether texts that belong together pass the filter. */
export type Filter = (...texts: (string | null | undefined)[]) => boolean;

/** Every word must be found, in any case. */
export function filterOf(query: string): Filter {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (...texts) => {
    const text = words.length ? texts.join('\n').toLowerCase() : '';
    return words.every((word) => text.includes(word));
  };
}
