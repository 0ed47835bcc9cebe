import { describeError, pause } from '#libs/runtime';

/** Asks until the answer is truthy, and resolves to it. An error counts as "not yet". */
export async function until<T>(
  condition: () => T | Promise<T>,
  { timeoutMs = 150_000, intervalMs = 100 } = {},
): Promise<NonNullable<T>> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    let last: string;
    try {
      const answer = await condition();
      if (answer) return answer;
      last = String(answer);
    } catch (error) {
      last = describeError(error);
    }
    if (Date.now() > deadline)
      throw new Error(`Waited in vain for ${String(condition)}\nLast answer: ${last}`);
    await pause(intervalMs);
  }
}
