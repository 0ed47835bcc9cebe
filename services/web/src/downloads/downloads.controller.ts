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
import { Handle, HandleCall, type Input, route } from '../http/index.js';

const updateYtDlp = route('POST /api/v1/ytdlp/update', {
  role: 'admin',
  summary: UpdateYtDlp.summary,
  body: UpdateYtDlp.schema,
  reply: UpdateYtDlp.reply,
});

/** How videos are fetched: the pace, the cookies and yt-dlp itself. */
@Controller()
export class DownloadsController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/drip', 'admin', GetDrip)
  drip(fields: PayloadOf<typeof GetDrip>) {
    return this.broker.call(GetDrip, fields);
  }

  @HandleCall('PATCH /api/v1/drip', 'admin', ChangeDrip)
  changeDrip(fields: PayloadOf<typeof ChangeDrip>) {
    return this.broker.call(ChangeDrip, fields);
  }

  @HandleCall('POST /api/v1/sites/:site/resume', 'admin', ResumeSite)
  resumeSite(fields: PayloadOf<typeof ResumeSite>) {
    return this.broker.call(ResumeSite, fields);
  }

  @HandleCall('GET /api/v1/cookies', 'admin', ListCookies)
  listCookies(fields: PayloadOf<typeof ListCookies>) {
    return this.broker.call(ListCookies, fields);
  }

  @HandleCall('PUT /api/v1/cookies/:site', 'admin', SetCookies, {
    secretBody: true,
    bodyLimit: LARGEST_COOKIE_FILE * 1.5,
  })
  setCookies(fields: PayloadOf<typeof SetCookies>) {
    return this.broker.call(SetCookies, fields);
  }

  @HandleCall('DELETE /api/v1/cookies/:site', 'admin', RemoveCookies)
  removeCookies(fields: PayloadOf<typeof RemoveCookies>) {
    return this.broker.call(RemoveCookies, fields);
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
    return updated;
  }
}
