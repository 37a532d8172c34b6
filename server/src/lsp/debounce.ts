/** Calls `work` once things have been quiet for a while. */
export function debounced(milliseconds: number, work: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    timer = timer ? timer.refresh() : setTimeout(work, milliseconds).unref();
  };
}
