import { Injectable } from '@nestjs/common';
import { CoolSite, Failure, LOOKUP_TIMEOUT_MS, TakeTurn } from '#libs/contracts';
import { Broker, type CallContext } from '#libs/messaging';
import { pause, ProcessSettings, Scratch } from '#libs/runtime';
import { pacedSiteOf } from '#libs/sites';
import { CookieLoans } from '../ytdlp/cookie-loans.js';
import { type Run, YtDlp } from '../ytdlp/ytdlp.js';

const MOST_CALLS = 8;
const PATIENCE_MS = LOOKUP_TIMEOUT_MS - 10_000;

export interface Lookup extends Pick<Run, 'args' | 'signal' | 'onLine'> {
  readonly site: string;
  readonly url: string;
  /** Skips the pause between look-ups, but not a cool-down. */
  readonly hurry: boolean;
}

/** Runs of yt-dlp that only ask. Each waits for its site's turn, and reports a rate limit for all to heed. */
@Injectable()
export class Lookups {
  private calls = 0;

  constructor(
    private readonly ytdlp: YtDlp,
    private readonly broker: Broker,
    private readonly loans: CookieLoans,
    private readonly process: ProcessSettings,
  ) {}

  /** Resolves to why the site refused, if it did. */
  async run({ site: name, hurry, ...run }: Lookup): Promise<Failure | undefined> {
    const site = pacedSiteOf({ site: name, url: run.url });
    const { coolingUntil, signedIn, isAllowedHost } = await this.awaitTurn(
      { site, url: run.url, hurry },
      run.signal,
    );
    // An imported video can name any address as its source.
    if (name === 'web' && !isAllowedHost)
      return new Failure('unsupported_url', `REPRISE_ALLOW_HOSTS does not name ${site}.`);
    if (coolingUntil) {
      const message = `After a rate limit, ${site} is left alone until ${coolingUntil}.`;
      return new Failure('rate_limited', message, { retryAt: new Date(coolingUntil) });
    }

    const cookies = await this.loans.borrow(site, signedIn);
    const scratch = new Scratch(this.process.scratchDir);
    try {
      const folder = await scratch.path();
      const { failure } = await this.ytdlp.run({ ...run, folder, cookies, allowGeneric: name === 'web' });
      if (failure?.code === 'rate_limited')
        await this.broker.publish(CoolSite, { site, reason: failure.message });
      return failure;
    } finally {
      await scratch.remove();
    }
  }

  /** A call has no slot and no heartbeat, so it gets its limits here. */
  async answer<T>({ signal: stopping }: CallContext, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    if (this.calls >= MOST_CALLS) {
      throw new Failure('rate_limited', `${MOST_CALLS} look-ups are running already. Try again shortly.`);
    }
    const deadline = AbortSignal.timeout(PATIENCE_MS);
    this.calls++;
    try {
      return await work(AbortSignal.any([deadline, stopping]));
    } catch (cause) {
      if (stopping.aborted) throw new Failure('unavailable', 'The download service is stopping.', { cause });
      if (!deadline.aborted) throw cause;
      throw new Failure('unavailable', `The site gave no answer within ${PATIENCE_MS / 1000} s.`, { cause });
    } finally {
      this.calls--;
    }
  }

  private async awaitTurn(visit: TakeTurn, signal: AbortSignal) {
    const turn = await this.broker.call(TakeTurn, visit);
    if (turn.waitSeconds === 0) return turn;
    await pause(turn.waitSeconds * 1000, signal);
    // The look-up before this one may have met a rate limit.
    return this.broker.call(TakeTurn, { ...visit, hurry: true });
  }
}
