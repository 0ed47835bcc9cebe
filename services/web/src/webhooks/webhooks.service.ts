import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, LessThan } from 'typeorm';
import { z } from 'zod';
import {
  type CreatedWebhook,
  type DeliveryPage,
  type DeliveryView,
  Failure,
  type NewWebhook,
  type PageQuery,
  type WebhookChanges,
  type WebhookTrial,
  type WebhookView,
} from '#libs/contracts';
import { readCursor, SecretBox, toPage } from '#libs/database';
import { DeliveryRow } from './delivery.entity.js';
import { postNotice } from './post-notice.js';
import { newSigningSecret } from './signed.format.js';
import { decrypted, encrypted, UNREADABLE } from './webhook-secrets.js';
import { WebhookRow } from './webhook.entity.js';

const DISCORD_HOST = /(^|\.)discord(app)?\.com$/;

@Injectable()
export class Webhooks {
  private readonly db: EntityManager;

  constructor(
    database: DataSource,
    private readonly box: SecretBox,
  ) {
    this.db = database.manager;
  }

  async add({ name, url, format, events }: NewWebhook, origin: string): Promise<CreatedWebhook> {
    const { host, hostname } = new URL(url);
    const row: WebhookRow = {
      id: randomUUID(),
      name: name ?? host,
      url,
      secret: newSigningSecret(),
      format: format ?? (DISCORD_HOST.test(hostname) ? 'discord' : 'signed'),
      events,
      enabled: true,
      origin,
      resumeAt: new Date(),
      lastError: null,
      createdAt: new Date(),
    };
    await this.db.insert(WebhookRow, encrypted(row, this.box));
    return { ...this.viewOf(row), secret: row.secret };
  }

  async list(): Promise<WebhookView[]> {
    return (await this.db.find(WebhookRow, { order: { createdAt: 'DESC' } })).map((row) => this.viewOf(row));
  }

  async get(id: string): Promise<WebhookView> {
    return this.viewOf(await this.find(id));
  }

  async change(id: string, changes: WebhookChanges): Promise<WebhookView> {
    if (Object.keys(changes).length > 0) await this.db.update(WebhookRow, id, changes);
    return this.get(id);
  }

  async remove(id: string): Promise<void> {
    await this.db.remove(await this.find(id));
  }

  async test(id: string, origin: string): Promise<WebhookTrial> {
    const notice = { type: 'test', data: { at: new Date().toISOString() } } as const;
    const webhook = decrypted(await this.find(id), this.box);
    if (!webhook) return { delivered: false, error: UNREADABLE };
    const { error } = await postNotice(webhook, { notice, eventId: `msg_${randomUUID()}` }, origin);
    await this.db.update(WebhookRow, id, { lastError: error });
    return { delivered: error === null, error };
  }

  async deliveries(id: string, { limit, cursor }: z.infer<typeof PageQuery>): Promise<DeliveryPage> {
    await this.find(id);
    const rows = await this.db.find(DeliveryRow, {
      where: { webhookId: id, ...(cursor && { id: LessThan(readCursor(cursor, z.int())) }) },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    return toPage(rows, limit, (row) => Number(row.id), deliveryViewOf);
  }

  private async find(id: string): Promise<WebhookRow> {
    const row = await this.db.findOneBy(WebhookRow, { id });
    if (!row) throw new Failure('not_found', `There is no webhook ${id}.`);
    return row;
  }

  private viewOf(row: WebhookRow): WebhookView {
    const { id, name, format, events, enabled, lastError } = row;
    const url = decrypted(row, this.box)?.url;
    const known = { id, name, format, events, enabled, createdAt: row.createdAt.toISOString() };
    return url
      ? { ...known, host: new URL(url).host, unreadable: false, lastError }
      : { ...known, host: 'unknown', unreadable: true, lastError: UNREADABLE };
  }
}

function deliveryViewOf({
  id,
  notice,
  state,
  tries,
  error,
  nextTryAt,
  createdAt,
}: DeliveryRow): DeliveryView {
  const times = { nextTryAt: nextTryAt?.toISOString() ?? null, createdAt: createdAt.toISOString() };
  return { id: Number(id), event: notice.type, state, tries, error, ...times };
}
