import { Injectable } from '@nestjs/common';
import { DataSource, LessThan, type Repository } from 'typeorm';
import { z } from 'zod';
import { type AuditEntry, cleanText, type PageQuery } from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { log, redact } from '#libs/runtime';
import type { Input, Route } from '../http/index.js';
import { AuditRow } from './audit-entry.entity.js';

const SECRET_FIELD = /key|secret|token|password|cookie/i;
const LONGEST_TEXT = 300;
const LONGEST_LIST = 20;

/** What was sent to a route, cut short and without its secrets. */
function auditDetail(sent: unknown): object {
  if (typeof sent !== 'object' || sent === null) return {};
  return Object.fromEntries(
    Object.entries(sent).map(([name, value]) => [name, SECRET_FIELD.test(name) ? '***' : shorten(value)]),
  );
}

function shorten(value: unknown): unknown {
  if (typeof value === 'string') return redact(value).slice(0, LONGEST_TEXT).toWellFormed();
  if (!Array.isArray(value)) return typeof value === 'object' && value !== null ? auditDetail(value) : value;
  const more = value.length > LONGEST_LIST ? [`and ${value.length - LONGEST_LIST} more`] : [];
  return [...value.slice(0, LONGEST_LIST).map(shorten), ...more];
}

/** Who changed what as an admin. */
@Injectable()
export class AuditLog {
  private readonly rows: Repository<AuditRow>;

  constructor(database: DataSource) {
    this.rows = database.getRepository(AuditRow);
  }

  /** The change has been made by now, so a failure here is logged rather than blamed on it. */
  async record(sentence: string, route: Route, { request, caller, query, body }: Input): Promise<void> {
    const entry = {
      at: new Date(),
      actor: caller?.name ?? '',
      address: request.ip,
      action: cleanText(redact(sentence)),
      method: route.method,
      path: request.url.replace(/\?.*/, ''),
      detail: { ...auditDetail(query), ...(!route.secretBody && auditDetail(body)) },
    };
    await this.rows
      .insert(entry)
      .catch((err: unknown) => log.error({ err, entry }, 'audit entry not stored'));
  }

  async list({
    limit,
    cursor,
  }: z.infer<typeof PageQuery>): Promise<{ items: AuditEntry[]; next: string | null }> {
    const where = cursor ? { id: LessThan(readCursor(cursor, z.int())) } : {};
    const rows = await this.rows.find({ where, order: { id: 'DESC' }, take: limit + 1 });
    return toPage(
      rows,
      limit,
      ({ id }) => Number(id),
      ({ id, at, detail, ...rest }) => ({
        ...rest,
        id: Number(id),
        at: at.toISOString(),
        detail: { ...detail },
      }),
    );
  }
}
