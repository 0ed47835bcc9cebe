import { NatsError } from 'nats';
import { backoff, pause } from '#libs/runtime';

const KEY_IS_TAKEN = 10071;
/** Only a cluster says these: a write to the same key (10164), or with the same id (10158), is being replicated. */
const UNDECIDED = [10164, 10158];
const PAUSE_MS = { first: 2, factor: 2, most: 250 };
/** About five seconds, which outlasts an election. */
const MOST_TRIES = 27;

const apiCodeOf = (error: unknown) =>
  (error instanceof NatsError ? error.api_error?.err_code : undefined) ?? 0;

/** Repeats a write until a rival one has been decided. The rival may yet fail, so to give up at once could leave no winner. */
export async function afterRivals<T>(write: () => Promise<T>): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await write();
    } catch (error) {
      if (!UNDECIDED.includes(apiCodeOf(error)) || tries === MOST_TRIES) throw error;
      await pause(backoff(tries - 1, PAUSE_MS));
    }
  }
}

/** For a write that names the revision that it replaces. Resolves to the new one, or to undefined if another came first. */
export async function unlessTaken(write: () => Promise<number>): Promise<number | undefined> {
  try {
    return await afterRivals(write);
  } catch (error) {
    if (apiCodeOf(error) === KEY_IS_TAKEN) return undefined;
    throw error;
  }
}
