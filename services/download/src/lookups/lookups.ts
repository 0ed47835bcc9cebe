import { Injectable } from '@nestjs/common';
import { CoolSite, Failure, LOOKUP_TIMEOUT_MS, TakeTurn } from '#libs/contracts';
import { Broker, type CallContext } from '#libs/messaging';
import { pause, ProcessSettings, Scratch } from '#libs/runtime';
import { pacedSiteOf } from '#libs/sites';
import { replyArguments, takeFacts } from '../replies/replies.js';
import { NO_FACTS, type SiteFacts } from '../replies/site-facts.js';
import { inLightOf } from '../ytdlp/causes.js';
import { CookieLoans } from '../ytdlp/cookie-loans.js';
import { type Run, YtDlp } from '../ytdlp/ytdlp.js';

const MOST_CALLS = 8;
const PATIENCE_MS = LOOKUP_TIMEOUT_MS - 10_000;

export interface Lookup extends Pick<Run, 'args' | 'signal' | 'onLine' | 'triesHarder'> {
  readonly site: string;
  readonly url: string;
  /** Skips the pause between look-ups, but not a cool-down. */
  readonly hurry: boolean;
}

export interface Answer {
  /** Why the site refused, if it did. */
  readonly failure?: Failure;
  readonly facts: SiteFacts;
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

  async run({ site: name, hurry, ...run }: Lookup): Promise<Answer> {
    const site = pacedSiteOf({ site: name, url: run.url });
    const { coolingUntil, signedIn, isAllowedHost } = await this.awaitTurn(
      { site, url: run.url, hurry },
      run.signal,
    );
    // An imported video can name any address as its source.
    if (name === 'web' && !isAllowedHost)
      return {
        failure: new Failure('unsupported_url', `REPRISE_ALLOW_HOSTS does not name ${site}.`),
        facts: NO_FACTS,
      };
    if (coolingUntil) {
      const message = `After a rate limit, ${site} is left alone until ${coolingUntil}.`;
      return {
        failure: new Failure('rate_limited', message, { retryAt: new Date(coolingUntil) }),
        facts: NO_FACTS,
      };
    }

    const cookies = await this.loans.borrow(site, signedIn);
    const scratch = new Scratch(this.process.scratchDir);
    try {
      const folder = await scratch.path();
      const args = [...run.args, ...replyArguments(name)];
      const { failure } = await this.ytdlp.run({
        ...run,
        args,
        folder,
        cookies,
        allowGeneric: name === 'web',
      });
      if (failure?.code === 'rate_limited')
        await this.broker.publish(CoolSite, { site, reason: failure.message });
      const facts = await takeFacts(name, folder);
      return { failure: failure && inLightOf(facts, failure), facts };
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
