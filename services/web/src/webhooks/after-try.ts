import type { DeliveryView, WebhookFormat } from '#libs/contracts';
import { backoff } from '#libs/runtime';
import type { Answer } from './post-notice.js';

export const MOST_TRIES = 10;

const LONGEST_PAUSE_SECONDS = 3_600;

/** Discord blocks an address that keeps calling a webhook that is no more. */
const GONE: Record<WebhookFormat, readonly number[]> = { signed: [410], discord: [401, 403, 404, 410] };

export interface Consequence {
  readonly state: DeliveryView['state'];
  readonly tries: number;
  /** Until this delivery's next try, if it has one. */
  readonly delaySeconds?: number;
  /** Until anything more is sent to this webhook. */
  readonly pauseSeconds: number;
  readonly enabled: boolean;
}

export function afterTry(
  { status = 0, error, pauseSeconds: asked }: Answer,
  earlier: { tries: number; format: WebhookFormat; firstDelaySeconds: number },
): Consequence {
  const wanted = asked ?? (status === 429 ? earlier.firstDelaySeconds : 0);
  const pauseSeconds = Math.min(Math.max(0, wanted), LONGEST_PAUSE_SECONDS);
  const made = { tries: earlier.tries + 1, pauseSeconds, enabled: true };

  if (error === null) return { ...made, state: 'delivered' };
  // Being told to wait uses up no try, and keeps the delivery's place in the line.
  if (status === 429) {
    const pause = pauseSeconds || earlier.firstDelaySeconds;
    return { ...made, state: 'pending', tries: earlier.tries, delaySeconds: 0, pauseSeconds: pause };
  }
  if (GONE[earlier.format].includes(status)) return { ...made, state: 'failed', enabled: false };
  if (made.tries >= MOST_TRIES) return { ...made, state: 'failed' };
  return {
    ...made,
    state: 'pending',
    delaySeconds: backoff(earlier.tries, { first: earlier.firstDelaySeconds, factor: 3 }),
  };
}
