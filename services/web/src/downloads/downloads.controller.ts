import { Controller } from '@nestjs/common';
import {
  ChangeDrip,
  GetDrip,
  GetYtDlp,
  LARGEST_COOKIE_FILE,
  ListCookies,
  type PayloadOf,
  RemoveCookies,
  ResumeSite,
  SetCookies,
  UPDATE_TIMEOUT_MS,
  UpdateYtDlp,
  YtDlpUpdated,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { audited, auditedDeeds, differences, listed } from '../audit/audited.js';
import { Handle, HandleCall, type Input, route } from '../http/index.js';

const updateYtDlp = route('POST /api/v1/ytdlp/update', {
  role: 'admin',
  summary: UpdateYtDlp.summary,
  body: UpdateYtDlp.schema,
  reply: UpdateYtDlp.reply,
});

const DRIP_WORDS = {
  intervalSeconds: 'interval',
  varianceSeconds: 'variance',
  dailyCap: 'daily cap',
  concurrency: 'downloads at once',
  bytesPerSecond: 'bandwidth',
};

/** How videos are fetched: the pace, the cookies and yt-dlp itself. */
@Controller()
export class DownloadsController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/drip', 'admin', GetDrip)
  drip(fields: PayloadOf<typeof GetDrip>) {
    return this.broker.call(GetDrip, fields);
  }

  @HandleCall('PATCH /api/v1/drip', 'admin', ChangeDrip)
  async changeDrip(fields: PayloadOf<typeof ChangeDrip>) {
    const before = await this.broker.call(GetDrip, {});
    const drip = await this.broker.call(ChangeDrip, fields);
    const changed = differences(before, drip, DRIP_WORDS);
    const deeds = [
      drip.paused !== before.paused && `${drip.paused ? 'paused' : 'resumed'} the drip`,
      changed.length > 0 && `changed the drip's ${listed(changed)}`,
    ];
    return auditedDeeds(deeds, drip);
  }

  @HandleCall('POST /api/v1/sites/:site/resume', 'admin', ResumeSite)
  async resumeSite(fields: PayloadOf<typeof ResumeSite>) {
    return audited(`Ended the cool-down of ${fields.site}`, await this.broker.call(ResumeSite, fields));
  }

  @HandleCall('GET /api/v1/cookies', 'admin', ListCookies)
  listCookies(fields: PayloadOf<typeof ListCookies>) {
    return this.broker.call(ListCookies, fields);
  }

  @HandleCall('PUT /api/v1/cookies/:site', 'admin', SetCookies, {
    secretBody: true,
    bodyLimit: LARGEST_COOKIE_FILE * 1.5,
  })
  async setCookies(fields: PayloadOf<typeof SetCookies>) {
    return audited(`Stored cookies for ${fields.site}`, await this.broker.call(SetCookies, fields));
  }

  @HandleCall('DELETE /api/v1/cookies/:site', 'admin', RemoveCookies)
  async removeCookies(fields: PayloadOf<typeof RemoveCookies>) {
    return audited(`Removed the cookies for ${fields.site}`, await this.broker.call(RemoveCookies, fields));
  }

  @HandleCall('GET /api/v1/ytdlp', 'admin', GetYtDlp)
  ytDlp(fields: PayloadOf<typeof GetYtDlp>) {
    return this.broker.call(GetYtDlp, fields);
  }

  @Handle(updateYtDlp)
  async update({ body }: Input<typeof updateYtDlp>) {
    const updated = await this.broker.call(UpdateYtDlp, body, { timeoutMs: UPDATE_TIMEOUT_MS });
    // Sent from here, since the pod that answered may be a volunteer's, which commands no other.
    this.broker.signal(YtDlpUpdated, { ...body, worker: updated.worker });
    const { previous, version } = updated;
    return auditedDeeds([version !== previous && `updated yt-dlp from ${previous} to ${version}`], updated);
  }
}
