import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager, LessThan, LessThanOrEqual } from 'typeorm';
import { query, SecretBox } from '#libs/database';
import { Locks } from '#libs/messaging';
import { log, Routine } from '#libs/runtime';
import { Withheld } from '../access/withheld.service.js';
import { HttpSettings } from '../http/http.settings.js';
import { hashOf } from '../keys/secret.js';
import { afterTry } from './after-try.js';
import { DeliveryRow } from './delivery.entity.js';
import type { EventNotice } from './notice.js';
import { postNotice } from './post-notice.js';
import { decrypted } from './webhook-secrets.js';
import { WebhookRow } from './webhook.entity.js';
import { WebhookSettings } from './webhook.settings.js';

const KEPT_SECONDS = 30 * 86_400;
const LONGEST_INTERVAL_MS = 5_000;

const fromNow = (seconds: number) => new Date(Date.now() + seconds * 1000);

/** Delivers what is owed: to each webhook one at a time, and to different webhooks side by side. */
@Injectable()
export class Courier extends Routine {
  protected readonly intervalMs: number;
  private readonly db: EntityManager;
  private readonly rounds = new Map<string, Promise<void>>();

  constructor(
    database: DataSource,
    private readonly box: SecretBox,
    private readonly locks: Locks,
    private readonly withheld: Withheld,
    private readonly http: HttpSettings,
    private readonly settings: WebhookSettings,
  ) {
    super();
    this.db = database.manager;
    this.intervalMs = Math.min(LONGEST_INTERVAL_MS, settings.firstDelaySeconds * 1000);
  }

  /** Records that an event is owed to each webhook that wants it. */
  async owe(notice: EventNotice): Promise<void> {
    const json = JSON.stringify(notice);
    const eventId = `msg_${hashOf(json).slice(0, 32)}`;
    await query(
      this.db,
      sql`INSERT INTO web.deliveries (webhook_id, event_id, notice, next_try_at)
       SELECT id, ${eventId}, ${json}, ${new Date()}
       FROM web.webhooks WHERE enabled AND ${notice.type} = ANY (events) ON CONFLICT DO NOTHING`,
    );
    this.wake();
  }

  override async onModuleDestroy(): Promise<void> {
    await super.onModuleDestroy();
    await Promise.all(this.rounds.values());
  }

  protected async run(signal: AbortSignal): Promise<void> {
    await this.db.delete(DeliveryRow, { createdAt: LessThan(fromNow(-KEPT_SECONDS)) });
    const now = new Date();
    const owed = await query<{ id: string }>(
      this.db,
      sql`SELECT id FROM web.webhooks AS webhook WHERE enabled AND resume_at <= ${now}
         AND EXISTS (SELECT FROM web.deliveries WHERE webhook_id = webhook.id AND next_try_at <= ${now})`,
    );
    for (const { id } of owed.filter((webhook) => !this.rounds.has(webhook.id))) {
      const round = this.locks
        .holdIfFree(`webhook ${id}`, (lock) => this.deliverDue(id, AbortSignal.any([signal, lock.signal])))
        .catch((err: unknown) => log[signal.aborted ? 'debug' : 'warn']({ err }, 'webhook round broke off'))
        .finally(() => this.rounds.delete(id));
      this.rounds.set(id, round);
    }
  }

  private async deliverDue(id: string, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const due = LessThanOrEqual(new Date());
      const row = await this.db.findOneBy(WebhookRow, { id, enabled: true, resumeAt: due });
      // What is owed to one that cannot be decrypted waits for the key, and uses up no try.
      const webhook = row && decrypted(row, this.box);
      const where = { webhookId: id, nextTryAt: due };
      const delivery = webhook && (await this.db.findOne(DeliveryRow, { where, order: { id: 'ASC' } }));
      if (!webhook || !delivery) return;
      if (await this.withheld.covers(delivery.notice.data, 'visible')) {
        await this.db.delete(DeliveryRow, delivery.id);
      } else {
        await this.deliver(webhook, delivery, signal);
      }
    }
  }

  private async deliver(webhook: WebhookRow, delivery: DeliveryRow, signal: AbortSignal): Promise<void> {
    const answer = await postNotice(webhook, delivery, this.http.publicUrl ?? webhook.origin, signal);
    const { state, tries, delaySeconds, pauseSeconds, enabled } = afterTry(answer, {
      tries: delivery.tries,
      format: webhook.format,
      firstDelaySeconds: this.settings.firstDelaySeconds,
    });
    const { error } = answer;
    const nextTryAt = delaySeconds === undefined ? null : fromNow(delaySeconds);
    await this.db.update(DeliveryRow, delivery.id, { state, tries, error, nextTryAt });
    await this.db.update(WebhookRow, webhook.id, {
      resumeAt: fromNow(pauseSeconds),
      ...(enabled ? { lastError: error } : { enabled, lastError: `${error} So it has been turned off.` }),
    });
    if (error) log.warn({ webhook: webhook.name, state, tries }, `webhook not delivered. ${error}`);
  }
}
