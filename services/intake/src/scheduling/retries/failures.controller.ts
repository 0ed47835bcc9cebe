import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { MoreThan } from 'typeorm';
import { type FailureCode, type FailureReport, RecordFailure } from '#libs/contracts';
import { pacedSiteOf } from '#libs/sites';
import { isUnasked } from '../../requests/asked-again.js';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { NEW_RECORDING, type RequestRow } from '../../requests/request.entity.js';
import { lockAttempt } from '../../requests/request.reader.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { CookiesRow } from '../cookies/cookies.entity.js';
import { Cooling } from '../pacing/cooling.js';
import { PacingSettings } from '../pacing/pacing.settings.js';
import { SiteClocks } from '../pacing/site-clocks.js';
import { nextLook } from './next-look.js';
import { nextStep, type RetryPolicy } from './next-step.js';
import { RetrySettings } from './retry.settings.js';

/** After these the staged source is not trusted, and the next attempt asks the site for another. */
const FAULTS_OF_THE_COPY: readonly FailureCode[] = ['incomplete', 'bad_media', 'staging_damaged'];
/** How many times sooner a recording is tried again than a download. */
const RECORDING_HASTE = 10;

@Controller()
export class FailuresController {
  private readonly policy: RetryPolicy;
  private readonly recordingPolicy: RetryPolicy;

  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly clocks: SiteClocks,
    private readonly cooling: Cooling,
    { firstDelaySeconds, mostTries }: RetrySettings,
    { coolSeconds }: PacingSettings,
  ) {
    this.policy = { firstDelaySeconds, mostTries, coolSeconds };
    this.recordingPolicy = { ...this.policy, firstDelaySeconds: firstDelaySeconds / RECORDING_HASTE };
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
      else if (!request.recording) await this.clocks.pause(tx.db, site);
    });
  }

  private async move(tx: Transaction, request: RequestRow, failure: FailureReport): Promise<void> {
    const advice =
      failure.code === 'upcoming' ? ' The option `live` (`--live`) records a stream as it airs.' : '';
    const error = { code: failure.code, message: failure.message + advice };
    if (failure.code === 'filtered') {
      // A person who asked during the attempt has lifted the rules that it went by.
      return request.rules
        ? this.requests.cancel(tx, request, error)
        : this.requests.queue(tx, request, 'requeue');
    }
    const { held, betterThan, attempt } = request;
    if (failure.code === 'not_live') return this.requests.queue(tx, request, 'requeue', { recording: null });
    if (failure.code === 'upcoming' && request.options.live) return this.awaitStream(tx, request, failure);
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
    // A recording's attempts are mostly looks, and its stream does not wait for the usual delays.
    const step = request.recording
      ? nextStep(failure, { failures: request.failures, attempt: 1 }, this.recordingPolicy, new Date())
      : nextStep(failure, request, this.policy, new Date());
    if (step.state === 'waiting')
      return this.requests.wait(tx, request, { error, nextTryAt: step.nextTryAt, failures: step.failures });
    if (held && isUnasked(request)) return this.requests.keepHeld(tx, request, held);
    if (step.state === 'failed') return this.requests.fail(tx, request, error);
    return (await hasNewCookies(tx, request))
      ? this.requests.queue(tx, request, 'requeue')
      : this.requests.park(tx, request, error);
  }

  private awaitStream(tx: Transaction, request: RequestRow, failure: FailureReport): Promise<void> {
    const { held, recording } = request;
    if (held && isUnasked(request)) return this.requests.keepHeld(tx, request, held);
    if (!recording) return this.requests.queue(tx, request, 'requeue', { recording: NEW_RECORDING });
    const { nextTryAt, looks } = nextLook(failure, recording, new Date());
    const error = { code: failure.code, message: failure.message };
    return this.requests.wait(tx, request, {
      error,
      nextTryAt,
      failures: 0,
      recording: { ...recording, looks },
    });
  }
}

/** Cookies that came during the attempt found no parked request to queue. */
function hasNewCookies({ db }: Transaction, request: RequestRow): Promise<boolean> {
  const updatedAt = MoreThan(request.admittedAt ?? new Date());
  return db.existsBy(CookiesRow, { site: pacedSiteOf(request), updatedAt });
}
