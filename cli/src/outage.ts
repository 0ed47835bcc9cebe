import { Failure } from '#libs/contracts';
import { pause } from '#libs/runtime';

const OUTAGE_PATIENCE_MS = 60_000;

/** Tries again for a while, as a server may be restarting. Only for what is safe to repeat. */
export async function throughOutage<T>(ask: () => Promise<T>): Promise<T> {
  let deadline: number | undefined;
  for (;;) {
    try {
      return await ask();
    } catch (error) {
      deadline ??= Date.now() + OUTAGE_PATIENCE_MS;
      const passes = error instanceof Failure && ['unavailable', 'rate_limited'].includes(error.code);
      if (!passes || Date.now() > deadline) throw error;
      await pause(1_000);
    }
  }
}
