import { Failure } from '#libs/contracts';
import { backoff } from '#libs/runtime';

/** A worker's death costs a delivery as an error does, and a job must outlive several of each. */
export const MAX_DELIVERIES = 12;

const DELAY_FACTOR = { first: 1, factor: 2, most: 30 };

export type Verdict =
  | { readonly action: 'report'; readonly failure: Failure }
  | { readonly action: 'retry'; readonly delayFactor: number }
  | { readonly action: 'bury' };

/** What becomes of a message whose handler threw. */
export function verdictOn(error: unknown, deliveries: number, hasTicket: boolean): Verdict {
  const isPassing = !(error instanceof Failure) || error.code === 'unavailable' || error.code === 'internal';
  if (!isPassing) return hasTicket ? { action: 'report', failure: error } : { action: 'bury' };
  if (deliveries >= MAX_DELIVERIES) return { action: 'bury' };
  return { action: 'retry', delayFactor: backoff(deliveries - 1, DELAY_FACTOR) };
}
