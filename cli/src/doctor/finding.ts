import { describeError } from '#libs/runtime';

export interface Finding {
  readonly check: string;
  readonly verdict: 'ok' | 'warning' | 'fault';
  readonly detail: string;
}

export type Outcome = string | { readonly warning: string };

/** A check returns what it saw, or a warning, or throws a fault. */
export async function examine(check: string, look: () => Outcome | Promise<Outcome>): Promise<Finding> {
  try {
    const seen = await look();
    return typeof seen === 'string'
      ? { check, verdict: 'ok', detail: seen }
      : { check, verdict: 'warning', detail: seen.warning };
  } catch (error) {
    return { check, verdict: 'fault', detail: describeError(error) };
  }
}
