import { Failure } from '#libs/contracts';
import { isBadMedia } from '#libs/media';
import type { WorkContext } from '#libs/messaging';
import { describeError, log } from '#libs/runtime';

/** The very last delivery tries nothing, since it may be the work itself that kills the workers. */
export function isLastWorkingDelivery({ deliveriesLeft }: WorkContext): boolean {
  return deliveriesLeft <= 1;
}

export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : describeError(error);
}

/**
 * Does a step of a conversion, or gives it up once it has failed for good: because of the media, because of our own
 * check, or on every delivery. A source is never lost to a conversion.
 */
export async function convertOr<T>(
  work: WorkContext,
  step: () => Promise<T>,
  giveUp: (reason: string) => Promise<T>,
): Promise<T> {
  if (work.deliveriesLeft === 0) return giveUp('No worker came to the end of it.');
  try {
    return await step();
  } catch (error) {
    const isForGood = error instanceof Failure ? isBadMedia(error) : isLastWorkingDelivery(work);
    if (work.signal.aborted || !isForGood) throw error;
    log.warn({ err: error }, 'gave up converting; the source is kept as it came');
    return giveUp(reasonOf(error));
  }
}
