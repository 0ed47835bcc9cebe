import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource, IsNull } from 'typeorm';
import {
  ChangeDrip,
  DripSettings,
  type DripView,
  Failure,
  GetDrip,
  ResumeSite,
  type SiteRef,
} from '#libs/contracts';
import { FOR_UPDATE } from '#libs/database';
import { Outbox } from '../../requests/outbox.js';
import { RequestRow } from '../../requests/request.entity.js';
import { QueueBell } from '../../requests/request.writer.js';
import { Cooling } from './cooling.js';
import { DripRow, THE_DRIP } from './drip.entity.js';
import { afterChange, nextRunAt, releasedToday } from './drip.js';
import { SiteClocks } from './site-clocks.js';

/** What an admin sees of the pace, and does to it. */
@Controller()
export class DripController {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly clocks: SiteClocks,
    private readonly cooling: Cooling,
    private readonly bell: QueueBell,
  ) {}

  @MessagePattern(GetDrip.subject)
  async view(): Promise<DripView> {
    const db = this.database.manager;
    const drip = await db.findOneByOrFail(DripRow, THE_DRIP);
    const now = new Date();
    return {
      ...DripSettings.parse(drip),
      backlog: await db.countBy(RequestRow, { lane: 'backlog', state: 'queued', admittedAt: IsNull() }),
      releasedToday: releasedToday(drip, now),
      nextRunAt: nextRunAt(drip, now)?.toISOString() ?? null,
      sites: (await this.clocks.states(db))
        .filter(({ downloading, coolingUntil }) => downloading > 0 || coolingUntil)
        .map(({ site, downloading, coolingUntil, reason }) => ({
          site,
          downloading,
          coolingUntil: coolingUntil?.toISOString() ?? null,
          reason,
        })),
    };
  }

  @MessagePattern(ChangeDrip.subject)
  async change(@Payload() change: ChangeDrip): Promise<DripView> {
    await this.database.transaction(async (db) => {
      const drip = await db.findOneOrFail(DripRow, { where: THE_DRIP, ...FOR_UPDATE });
      await db.update(DripRow, THE_DRIP, afterChange(drip, change));
    });
    this.bell.ring();
    return this.view();
  }

  @MessagePattern(ResumeSite.subject)
  async resumeSite(@Payload() { site }: SiteRef): Promise<DripView> {
    if (!(await this.outbox.transaction((tx) => this.cooling.end(tx, site)))) {
      throw new Failure('not_found', `No site named ${site} is cooling down.`);
    }
    return this.view();
  }
}
