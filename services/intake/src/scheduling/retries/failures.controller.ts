import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { MoreThan } from 'typeorm';
import { type FailureCode, type FailureReport, RecordFailure } from '#libs/contracts';
import { pacedSiteOf } from '#libs/sites';
import { isUnasked } from '../../requests/asked-again.js';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import type { RequestRow } from '../../requests/request.entity.js';
import { lockAttempt } from '../../requests/request.reader.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { CookiesRow } from '../cookies/cookies.entity.js';
import { Cooling } from '../pacing/cooling.js';
import { PacingSettings } from '../pacing/pacing.settings.js';
import { SiteClocks } from '../pacing/site-clocks.js';
import { nextStep, type RetryPolicy } from './next-step.js';
import { RetrySettings } from './retry.settings.js';

/** After these the staged source is not trusted, and the next attempt asks the site for another. */
const FAULTS_OF_THE_COPY: readonly FailureCode[] = ['incomplete', 'bad_media', 'staging_damaged'];

@Controller()
export class FailuresController {
  private readonly policy: RetryPolicy;

  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly clocks: SiteClocks,
    private readonly cooling: Cooling,
    { firstDelaySeconds, mostTries }: RetrySettings,
    { coolSeconds }: PacingSettings,
  ) {
    this.policy = { firstDelaySeconds, mostTries, coolSeconds };
  }

  @EventPattern<string>(RecordFailure.subject)
  record(@Payload() { ticket, failure }: RecordFailure): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const request = await lockAttempt(tx.db, ticket);
      if (!request) return;
      await this.move(tx, request, failure);
      if (request.upload || !URL.canParse(request.url)) return;
      const site = pacedSiteOf(request);
      if (failure.code === 'rate_limited') await this.cooling.begin(tx, site, failure.message);
      else await this.clocks.pause(tx.db, site);
    });
  }

  private async move(tx: Transaction, request: RequestRow, failure: FailureReport): Promise<void> {
    const error = { code: failure.code, message: failure.message };
    if (failure.code === 'filtered') {
      // A person who asked during the attempt has lifted the rules that it went by.
      return request.rules
        ? this.requests.cancel(tx, request, error)
        : this.requests.queue(tx, request, 'requeue');
    }
    const { held, betterThan, attempt } = request;
    if (failure.code === 'nothing_better') {
      // Likewise for a person who asked for a new version, better or not.
      return held && betterThan !== null
        ? this.requests.keepHeld(tx, request, held)
        : this.requests.queue(tx, request, 'requeue');
    }
    // Files that were handed in will be no different the next time.
    if (request.upload && failure.code === 'incomplete') return this.requests.fail(tx, request, error);
    if (FAULTS_OF_THE_COPY.includes(failure.code))
      await this.requests.amend(tx, request, { doubtedUpTo: attempt });
    const step = nextStep(failure, request, this.policy, new Date());
    if (step.state === 'waiting')
      return this.requests.wait(tx, request, { error, nextTryAt: step.nextTryAt, failures: step.failures });
    if (held && isUnasked(request)) return this.requests.keepHeld(tx, request, held);
    if (step.state === 'failed') return this.requests.fail(tx, request, error);
    return (await hasNewCookies(tx, request))
      ? this.requests.queue(tx, request, 'requeue')
      : this.requests.park(tx, request, error);
  }
}

/** Cookies that came during the attempt found no parked request to queue. */
function hasNewCookies({ db }: Transaction, request: RequestRow): Promise<boolean> {
  const updatedAt = MoreThan(request.admittedAt ?? new Date());
  return db.existsBy(CookiesRow, { site: pacedSiteOf(request), updatedAt });
}
