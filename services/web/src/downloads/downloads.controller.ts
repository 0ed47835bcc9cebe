import { Controller } from '@nestjs/common';
import {
  ChangeDrip,
  GetDrip,
  GetYtDlp,
  LARGEST_COOKIE_FILE,
  ListCookies,
  RemoveCookies,
  ResumeSite,
  SetCookies,
  UPDATE_TIMEOUT_MS,
  UpdateYtDlp,
  YtDlpUpdated,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Forward, Handle, type Input, route } from '../http/index.js';

const updateYtDlp = route('POST /api/v1/ytdlp/update', {
  role: 'admin',
  summary: UpdateYtDlp.summary,
  body: UpdateYtDlp.schema,
  reply: UpdateYtDlp.reply,
});

/** How videos are fetched: the pace, the cookies and yt-dlp itself. */
@Controller()
@Forward('GET /api/v1/drip', 'admin', GetDrip)
@Forward('PATCH /api/v1/drip', 'admin', ChangeDrip)
@Forward('POST /api/v1/sites/:site/resume', 'admin', ResumeSite)
@Forward('GET /api/v1/cookies', 'admin', ListCookies)
@Forward('PUT /api/v1/cookies/:site', 'admin', SetCookies, {
  secretBody: true,
  bodyLimit: LARGEST_COOKIE_FILE * 1.5,
})
@Forward('DELETE /api/v1/cookies/:site', 'admin', RemoveCookies)
@Forward('GET /api/v1/ytdlp', 'admin', GetYtDlp)
export class DownloadsController {
  constructor(private readonly broker: Broker) {}

  @Handle(updateYtDlp)
  async update({ body }: Input<typeof updateYtDlp>) {
    const updated = await this.broker.call(UpdateYtDlp, body, { timeoutMs: UPDATE_TIMEOUT_MS });
    // Sent from here, since the pod that answered may be a volunteer's, which commands no other.
    this.broker.signal(YtDlpUpdated, { ...body, worker: updated.worker });
    return updated;
  }
}
