import { now } from '../node/clock';

const SLICE_MS = 10;

/** For long work: awaited after each step, it lets the editor's requests through every few milliseconds. */
export function pacer(onPause?: () => void): () => Promise<void> | undefined {
  let resumed = now();
  const pause = async (): Promise<void> => {
    onPause?.();
    // The protocol library takes one turn to read a message, one to handle it and one to write the answer.
    for (let turn = 0; turn < 8; turn++) await new Promise((resolve) => setImmediate(resolve));
    resumed = now();
  };
  return () => (now() - resumed < SLICE_MS ? undefined : pause());
}
