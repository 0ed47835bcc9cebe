import { Failure, type FailureCode } from '#libs/contracts';
import { describeError, errorCode, pause } from '#libs/runtime';

/** Thrown by a condition that can see that it will never hold. */
export class Hopeless extends Error {}

/**
 * Asks until the answer is truthy, and resolves to it.
 * An error counts as "not yet", as from a server that is starting, unless waiting cannot cure it.
 */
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
      if (isIncurable(error)) throw error;
      last = describeError(error);
    }
    if (Date.now() > deadline)
      throw new Error(`Waited in vain for ${String(condition)}\nLast answer: ${last}`);
    await pause(intervalMs);
  }
}

/** Goes by names, since Jest gives each test file classes of its own. */
const MISTAKES = ['TypeError', 'ReferenceError', 'SyntaxError', 'RangeError', 'ZodError'];
const REFUSALS: readonly FailureCode[] = [
  'invalid_request',
  'unsupported_url',
  'unauthorized',
  'forbidden',
  'not_found',
  'too_large',
];

function isIncurable(error: unknown): boolean {
  if (error instanceof Hopeless) return true;
  if (error instanceof Failure) return REFUSALS.includes(error.code);
  if (typeof error !== 'object' || error === null || !('name' in error)) return false;
  // Postgres gives class 42 to a query that is wrong, and fetch a TypeError with a cause to a server that is away.
  return (
    /^42\w{3}$/.test(errorCode(error) ?? '') || (MISTAKES.includes(String(error.name)) && !('cause' in error))
  );
}
