import { describeError } from '../errors.js';
import { withDeadline } from '../waiting.js';
import { Outages } from './outages.js';

const CHECK_TIMEOUT_MS = 3_000;

export interface Readiness {
  readonly ready: boolean;
  /** `ok`, or what is wrong, for each check. */
  readonly checks: Record<string, string>;
}

/** The checks behind `/readyz`. A check passes unless it throws. */
export class Health {
  /** Of this view's own servers. */
  readonly outages = new Outages();

  constructor(
    private readonly prefix = '',
    private readonly checks = new Map<string, () => unknown>(),
  ) {}

  /** A view for one service. Services in one process share their checks, so each answers for all. */
  for(service: string): Health {
    return new Health(`${service}.`, this.checks);
  }

  register(name: string, check: () => unknown): void {
    this.checks.set(this.prefix + name, check);
  }

  /** Registers a server without which calls and routes cannot be answered. `title` is for the refusal. */
  dependOn(name: string, title: string, ping: () => unknown): void {
    this.register(name, ping);
    this.outages.watch(title, ping);
  }

  async readiness(): Promise<Readiness> {
    const results = await Promise.all(
      [...this.checks].map(async ([name, check]) => [name, await outcome(check)] as const),
    );
    return { ready: results.every(([, result]) => result === 'ok'), checks: Object.fromEntries(results) };
  }
}

async function outcome(check: () => unknown): Promise<string> {
  try {
    await withDeadline(Promise.resolve(check()), CHECK_TIMEOUT_MS, 'The check');
    return 'ok';
  } catch (error) {
    return describeError(error);
  }
}
