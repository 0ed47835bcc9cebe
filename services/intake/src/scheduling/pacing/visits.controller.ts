import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { CoolSite, type ReplyOf, TakeTurn } from '#libs/contracts';
import { isAllowed } from '#libs/sites';
import { Outbox } from '../../requests/outbox.js';
import { RequestSettings } from '../../requests/request.settings.js';
import { CookiesRow } from '../cookies/cookies.entity.js';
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
}
