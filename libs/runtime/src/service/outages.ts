import { Failure } from '#libs/contracts';
import { errorCode } from '../errors.js';
import { log } from '../log.js';
import { pause, withDeadline } from '../waiting.js';

export interface Patience {
  /** How long work goes on before the servers are asked whether they are there, and then between looks. */
  readonly lookAfterMs: number;
  /** How long a server must be silent or failing before those who wait on it are let go. */
  readonly outageMs: number;
}

/** Together under the ten seconds within which a caller is promised an answer. */
const PATIENCE: Patience = { lookAfterMs: 2_000, outageMs: 6_000 };
const ASK_AGAIN_MS = 500;

/** How Node, Postgres and S3 say that a server is away, stopping, starting or overwhelmed. */
const OUTAGE_CODE =
  /^(ECONN(REFUSED|RESET)|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|EAI_AGAIN|ENOTFOUND|08\w{3}|53\w{3}|57P0[1-3]|SlowDown|ServiceUnavailable|InternalError|NoSuchBucket)$/;

/**
 * Turns the loss of a server into a prompt `unavailable`.
 * A deadline could not: it cannot tell a frozen server from an upload or a check that rightly takes an hour.
 */
export class Outages {
  private readonly servers = new Map<string, () => unknown>();
  /** All who are waiting share one look. */
  private look?: Promise<Failure | undefined>;

  constructor(private readonly patience = PATIENCE) {}

  watch(server: string, ping: () => unknown): void {
    this.servers.set(server, ping);
  }

  /** Settles as `work` does, unless a server is out. The work cannot be stopped, and may still end later. */
  async guard<T>(work: Promise<T>): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    let isOver = false;
    const outage = new Promise<never>((_, reject) => {
      const lookLater = () => {
        const act = (found?: Failure) => (found ? reject(found) : lookLater());
        if (!isOver) timer = setTimeout(() => void this.lastingOutage().then(act), this.patience.lookAfterMs);
      };
      lookLater();
    });
    try {
      return await Promise.race([work.catch((error: unknown) => this.explain(error)), outage]);
    } finally {
      isOver = true;
      clearTimeout(timer);
    }
  }

  /** Drivers give many errors without a code, so the servers are asked before one is taken for a fault of ours. */
  private async explain(error: unknown): Promise<never> {
    if (error instanceof Failure) throw error;
    const [away] = await this.failing(async (ping) => await ping());
    if (!away && !OUTAGE_CODE.test(errorCode(error) ?? '')) throw error;
    log.warn({ err: error }, 'a server failed');
    throw new Failure('unavailable', `${away ?? 'A server'} is not answering. Try again shortly.`, {
      cause: error,
    });
  }

  private lastingOutage(): Promise<Failure | undefined> {
    this.look ??= this.failing((ping) => this.untilAnswered(ping)).then(([away]) => {
      this.look = undefined;
      const advice = 'Try again shortly. A change that was asked for may still be made.';
      return away ? new Failure('unavailable', `${away} is not answering. ${advice}`) : undefined;
    });
    return this.look;
  }

  private async untilAnswered(ping: () => unknown): Promise<unknown> {
    const deadline = performance.now() + this.patience.outageMs;
    for (;;) {
      try {
        return await ping();
      } catch (error) {
        if (performance.now() > deadline) throw error;
        await pause(ASK_AGAIN_MS);
      }
    }
  }

  private async failing(ask: (ping: () => unknown) => Promise<unknown>): Promise<string[]> {
    const verdicts = [...this.servers].map(([server, ping]) =>
      withDeadline(ask(ping), this.patience.outageMs, server).then(
        () => [],
        () => [server],
      ),
    );
    return (await Promise.all(verdicts)).flat();
  }
}
