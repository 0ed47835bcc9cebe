import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { RecordDownload } from '#libs/contracts';
import { pacedSiteOf } from '#libs/sites';
import { RequestRow } from '../../requests/request.entity.js';
import { RequestWriter } from '../../requests/request.writer.js';
import { CookiesRow } from '../cookies/cookies.entity.js';
import { SiteClocks } from '../pacing/site-clocks.js';
import { AdmissionRoutine } from './admission.routine.js';

@Controller()
export class DownloadsController {
  constructor(
    private readonly database: DataSource,
    private readonly requests: RequestWriter,
    private readonly clocks: SiteClocks,
    private readonly admission: AdmissionRoutine,
  ) {}

  /** A download that has ended gives its place at the site to the next. */
  @EventPattern<string>(RecordDownload.subject)
  async downloaded(@Payload() { cookiesRefused, ...attempt }: RecordDownload): Promise<void> {
    const db = this.database.manager;
    const request = await db.findOne(RequestRow, {
      select: { site: true, url: true },
      where: { id: attempt.requestId },
    });
    if (!request) return;

    const site = pacedSiteOf(request);
    // First, or the next download could be admitted before its pause has begun.
    await this.clocks.pause(db, site);
    if (cookiesRefused) await db.update(CookiesRow, { site }, { refusedAt: new Date() });
    await this.requests.reach(db, attempt, 'transcoding');
    this.admission.wake();
  }
}
