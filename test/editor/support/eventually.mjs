import { setTimeout as delay } from 'node:timers/promises';

/** Generous, because the machine may be slow. A test that passes never waits this long. */
export const PATIENCE_MS = Number(process.env.HOOKLINE_PATIENCE_MS ?? 60_000);

/** Tries until `check` stops throwing, and gives its result. */
export async function eventually(check) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await delay(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
