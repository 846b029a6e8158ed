// @ts-check
import { setTimeout as sleep } from "node:timers/promises";

/** Long enough for a busy machine. A passing test never waits it out. */
export const PATIENCE_MS = 45_000;

/**
 * Repeats `attempt` until it stops throwing, and passes on its last error if it never does.
 * @template T
 * @param {() => Promise<T>} attempt
 * @returns {Promise<T>}
 */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
