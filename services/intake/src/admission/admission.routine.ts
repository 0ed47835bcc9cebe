import { Injectable } from '@nestjs/common';
import { type EntityManager, IsNull, LessThanOrEqual, Not } from 'typeorm';
import { Routine } from '#libs/runtime';
import { CookiesRow } from '../cookies/cookies.entity.js';
import { Outbox, type Transaction } from '../outbox/outbox.js';
import { DripRow, THE_DRIP } from '../pacing/drip.entity.js';
import { afterRelease, bandwidthShare, dripPlaces } from '../pacing/drip.js';
import { PacingSettings } from '../pacing/pacing.settings.js';
import { SiteClocks } from '../pacing/site-clocks.js';
import { FOR_UPDATE } from '../requests/find-request.js';
import { RequestRow } from '../requests/request.entity.js';
import { AdmissionSettings } from './admission.settings.js';
import { admit } from './admit.js';
import { candidatesIn } from './candidates.js';
import { type Candidate, choose, type Room } from './choose.js';

/** The most requests of one site and lane that are looked at in one run. */
const BATCH_SIZE = 10;

/** Lets requests into the pipeline: urgent ones as soon as their site allows, and backlog by the drip. */
@Injectable()
export class AdmissionRoutine extends Routine {
  protected readonly intervalMs = 1_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly clocks: SiteClocks,
    private readonly settings: AdmissionSettings,
    private readonly limits: PacingSettings,
  ) {
    super();
  }

  protected run(): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      // Replicas take turns, or each would fill the same free places.
      const drip = await tx.db.findOneOrFail(DripRow, { where: THE_DRIP, ...FOR_UPDATE });
      const now = new Date();
      const due = { state: 'waiting', nextTryAt: LessThanOrEqual(now) } as const;
      await tx.db.update(RequestRow, due, { state: 'queued', nextTryAt: null, error: null });

      const candidates = await candidatesIn(tx.db, BATCH_SIZE);
      if (candidates.length === 0) return;
      const chosen = choose(candidates, await this.room(tx.db, drip, now));
      let released = 0;
      for (const candidate of chosen) {
        const isRelease = candidate.lane === 'backlog' && candidate.site !== null;
        const admitted = await this.admitIfFree(tx, candidate, isRelease ? bandwidthShare(drip) : undefined);
        if (admitted && isRelease) released++;
      }
      if (released > 0) await tx.db.update(DripRow, THE_DRIP, afterRelease(drip, released, now));
      if (chosen.length >= BATCH_SIZE) this.wake();
    });
  }

  private async room(db: EntityManager, drip: DripRow, now: Date): Promise<Room> {
    const sites = await this.clocks.states(db);
    const downloading = sites.reduce((sum, site) => sum + site.backlogDownloading, 0);
    const inPipeline = await db.countBy(RequestRow, { lane: 'backlog', admittedAt: Not(IsNull()) });
    const window = this.settings.backlogWindow - inPipeline;
    return { limits: this.limits, sites, window, drip: dripPlaces(drip, downloading, now) };
  }

  /** Someone may be cancelling or changing the request this moment. */
  private async admitIfFree(tx: Transaction, { id, site }: Candidate, bytesPerSecond?: number) {
    const request = await tx.db.findOne(RequestRow, {
      where: { id, state: 'queued', admittedAt: IsNull() },
      lock: { mode: 'pessimistic_write', onLocked: 'skip_locked' },
    });
    if (!request) return false;
    const signedIn = site !== null && (await tx.db.existsBy(CookiesRow, { site }));
    await admit(tx, request, { signedIn, bytesPerSecond });
    if (site !== null) await this.clocks.pause(tx.db, site);
    return true;
  }
}
