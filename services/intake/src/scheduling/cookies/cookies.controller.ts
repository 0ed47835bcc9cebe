import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import {
  type CookiesView,
  Failure,
  LendCookies,
  ListCookies,
  RemoveCookies,
  RenewCookies,
  type ReplyOf,
  SetCookies,
  type SiteRef,
} from '#libs/contracts';
import { FOR_UPDATE, SecretBox } from '#libs/database';
import { log } from '#libs/runtime';
import { readPacedSite } from '#libs/sites';
import { Outbox } from '../../requests/outbox.js';
import { PACED_SITE } from '../../requests/request.entity.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { readCookieFile, renewCookieFile } from './cookie-file.js';
import { CookiesRow } from './cookies.entity.js';

@Controller()
export class CookiesController {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly settings: RequestSettings,
    private readonly box: SecretBox,
  ) {}

  @MessagePattern(ListCookies.subject)
  async list(): Promise<ReplyOf<typeof ListCookies>> {
    const rows = await this.database.manager
      .createQueryBuilder(CookiesRow, 'cookies')
      .addSelect('cookies.jar')
      .orderBy('cookies.site')
      .getMany();
    return { items: rows.map((row) => viewOf(row, this.box.decrypt(row.jar, row.site) === undefined)) };
  }

  @MessagePattern(SetCookies.subject)
  async set(@Payload() given: SetCookies): Promise<ReplyOf<typeof SetCookies>> {
    const { site, domains } = readPacedSite(given.site, this.settings.allowedHosts);
    const updatedAt = new Date();
    const row = { site, ...readCookieFile(given.cookies, domains, updatedAt), updatedAt, refusedAt: null };
    const requeued = await this.outbox.transaction(async (tx) => {
      await tx.db.upsert(CookiesRow, { ...row, jar: this.box.encrypt(row.jar, site) }, ['site']);
      return this.requests.moveAll(tx, 'requeue', sql`state = 'parked' AND ${PACED_SITE} = ${site}`);
    });
    return { ...viewOf(row), requeued };
  }

  @MessagePattern(RemoveCookies.subject)
  async remove(@Payload() given: SiteRef): Promise<CookiesView> {
    const db = this.database.manager;
    // By the name as typed first: a host may have been taken off the allowed ones since.
    const row =
      (await db.findOneBy(CookiesRow, given)) ??
      (await db.findOneBy(CookiesRow, { site: readPacedSite(given.site, this.settings.allowedHosts).site }));
    if (!row) throw new Failure('not_found', `There are no cookies for ${given.site}.`);
    await db.delete(CookiesRow, { site: row.site });
    return viewOf(row);
  }

  @MessagePattern(LendCookies.subject)
  async lend(@Payload() { site }: SiteRef): Promise<ReplyOf<typeof LendCookies>> {
    const row = await this.database.manager.findOne(CookiesRow, {
      select: { jar: true, updatedAt: true },
      where: { site },
    });
    const cookies = row && this.box.decrypt(row.jar, site);
    // Most videos need no account. One that does is parked, and the list of cookies says why.
    if (cookies === undefined) log.warn({ site }, 'the cookies cannot be decrypted; going on without them');
    return { cookies: cookies ?? null, updatedAt: row?.updatedAt.toISOString() };
  }

  @MessagePattern(RenewCookies.subject)
  renew(@Payload() { site, updatedAt, cookies }: RenewCookies): Promise<ReplyOf<typeof RenewCookies>> {
    const { domains } = readPacedSite(site, this.settings.allowedHosts);
    return this.database.transaction(async (db) => {
      const where = { site, updatedAt: new Date(updatedAt) };
      const row = await db.findOne(CookiesRow, { select: { site: true, jar: true }, where, ...FOR_UPDATE });
      const held = row && this.box.decrypt(row.jar, site);
      if (!held) return {};
      const { jar, ...facts } = renewCookieFile(held, cookies, domains, new Date());
      await db.update(CookiesRow, { site }, { ...facts, jar: this.box.encrypt(jar, site) });
      return {};
    });
  }
}

function viewOf(
  { site, count, updatedAt, expiresAt, refusedAt }: CookiesRow,
  unreadable = false,
): CookiesView {
  return {
    site,
    count,
    updatedAt: updatedAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    refusedAt: refusedAt?.toISOString() ?? null,
    unreadable,
  };
}
