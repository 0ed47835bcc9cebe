import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import type { Attempt } from '#libs/contracts';
import { query } from '#libs/database';
import { Broker } from '#libs/messaging';
import { log, Routine } from '#libs/runtime';
import { Outbox } from '../../requests/outbox.js';
import { RequestRow } from '../../requests/request.entity.js';
import { lockAttempt } from '../../requests/request.reader.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { RequestWriter } from '../../requests/request.writer.js';

/** Drives a request again when the broker holds no work for it, as after NATS has lost its store. */
@Injectable()
export class StallsRoutine extends Routine {
  protected readonly intervalMs: number;
  /** Seen without work once. The event that ends a request may be on its way, so it takes two sightings. */
  private suspects = new Set<string>();

  constructor(
    private readonly database: DataSource,
    private readonly broker: Broker,
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly settings: RequestSettings,
  ) {
    super();
    this.intervalMs = (settings.stallSeconds * 1000) / 2;
  }

  protected async run(signal: AbortSignal): Promise<void> {
    const earlier = this.suspects;
    this.suspects = new Set();
    for (const { id: requestId, attempt } of await this.silentRequests()) {
      signal.throwIfAborted();
      if (await this.broker.holdsWorkFor(requestId)) continue;
      const sighting = `${requestId}.${attempt}`;
      if (earlier.has(sighting) && (await this.outbox.isEmpty())) await this.drive({ requestId, attempt });
      else this.suspects.add(sighting);
    }
  }

  private silentRequests(): Promise<Pick<RequestRow, 'id' | 'attempt'>[]> {
    return query(
      this.database,
      sql`SELECT id, attempt FROM intake.request
       WHERE admitted_at IS NOT NULL AND updated_at < now() - make_interval(secs => ${this.settings.stallSeconds})`,
    );
  }

  private drive(attempt: Attempt): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const request = await lockAttempt(tx.db, attempt);
      if (!request) return;
      log.warn(attempt, 'the broker holds no work for this request; starting it again');
      await this.requests.queue(tx, request, 'requeue');
    });
  }
}
