import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { CoolSite, RecordDownload, type ReplyOf, TakeTurn } from '#libs/contracts';
import { isAllowed, pacedSiteOf } from '#libs/sites';
import { AdmissionRoutine } from '../admission/admission.routine.js';
import { CookiesRow } from '../cookies/cookies.entity.js';
import { Outbox } from '../outbox/outbox.js';
import { RequestRow } from '../requests/request.entity.js';
import { RequestSettings } from '../requests/request.settings.js';
import { Cooling } from './cooling.js';
import { SiteClocks } from './site-clocks.js';

/** What download pods ask and tell about their visits to a site. */
@Controller()
export class VisitsController {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly clocks: SiteClocks,
    private readonly cooling: Cooling,
    private readonly admission: AdmissionRoutine,
    private readonly settings: RequestSettings,
  ) {}

  @MessagePattern(TakeTurn.subject)
  async takeTurn(@Payload() { site, url, hurry }: TakeTurn): Promise<ReplyOf<typeof TakeTurn>> {
    const db = this.database.manager;
    const coolingUntil = await this.clocks.coolingUntil(db, site);
    const { waitSeconds } =
      hurry || coolingUntil ? { waitSeconds: 0 } : await this.clocks.bookLookup(db, site);
    const signedIn = await db.existsBy(CookiesRow, { site });
    const isAllowedHost = isAllowed(new URL(url), this.settings.allowedHosts);
    return { waitSeconds, signedIn, isAllowedHost, coolingUntil: coolingUntil?.toISOString() ?? null };
  }

  @EventPattern<string>(CoolSite.subject)
  cool(@Payload() { site, reason }: CoolSite): Promise<void> {
    return this.outbox.transaction((tx) => this.cooling.begin(tx, site, reason));
  }

  @EventPattern<string>(RecordDownload.subject)
  async downloaded(@Payload() { requestId: id, attempt, cookiesRefused }: RecordDownload): Promise<void> {
    const db = this.database.manager;
    const request = await db.findOne(RequestRow, { select: { site: true, url: true }, where: { id } });
    if (!request) return;
    const site = pacedSiteOf(request);
    // First, or the next download could be admitted before its pause has begun.
    await this.clocks.pause(db, site);
    if (cookiesRefused) await db.update(CookiesRow, { site }, { refusedAt: new Date() });
    await db.query(
      `UPDATE intake.request SET state = 'transcoding', fraction = 0, seconds_left = NULL, updated_at = now()
       WHERE id = $1 AND attempt = $2 AND admitted_at IS NOT NULL AND state IN ('queued', 'downloading')`,
      [id, attempt],
    );
    this.admission.wake();
  }
}
