import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { Failure } from '#libs/contracts';
import { Routine } from '#libs/runtime';
import { identify } from '#libs/sites';
import { refuseIfDeleted } from '../../requests/deletions.js';
import { hasGaps } from '../../requests/held.js';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import type { RequestRow } from '../../requests/request.entity.js';
import { lockRequests } from '../../requests/request.reader.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { RequestWriter } from '../../requests/request.writer.js';

const BATCH_SIZE = 100;

/** Looks again for the videos whose site withheld its better formats, whose recording has gaps, or whose cap was raised too late. */
@Injectable()
export class UpgradesRoutine extends Routine {
  protected readonly intervalMs = 5_000;

  constructor(
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly settings: RequestSettings,
  ) {
    super();
  }

  protected run(): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const due = await lockRequests(
        tx.db,
        sql`WHERE upgrade_at <= now() AND state = 'archived' LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED`,
      );
      for (const request of due) {
        await this.requests.amend(tx, request, { upgradeAt: null });
        const betterThan = request.held && hasGaps(request.held) ? 0 : request.held?.height;
        if (betterThan === undefined || !(await this.mayFetch(tx, request))) continue;
        const upgrade = { force: true, betterThan, lane: 'backlog', rules: null, failures: 0 } as const;
        await this.requests.queue(tx, request, 'renew', upgrade);
      }
    });
  }

  /** The video may be in the trash by now, or its host no longer allowed. */
  private async mayFetch({ db }: Transaction, { url, site, videoId }: RequestRow): Promise<boolean> {
    try {
      identify(url, this.settings.allowedHosts);
      await refuseIfDeleted(db, site, videoId);
      return true;
    } catch (error) {
      if (error instanceof Failure) return false;
      throw error;
    }
  }
}
