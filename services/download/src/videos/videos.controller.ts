import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { DownloadVideo, RecordDownload, TranscodeVideo } from '#libs/contracts';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { log } from '#libs/runtime';
import { ChatKeeper } from '../chat/chat.keeper.js';
import { Duplicate } from './downloader.js';
import { Source, SourceKeeper } from './source.keeper.js';

@Controller()
export class VideosController {
  constructor(
    private readonly keeper: SourceKeeper,
    private readonly chat: ChatKeeper,
    private readonly claims: Claims,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(DownloadVideo.subject)
  async download(@Payload() job: DownloadVideo, @Ctx() work: WorkContext): Promise<void> {
    const { ticket } = job;
    work.progress('downloading', 0);
    try {
      const { isFinal, ...source } = await this.claims.once(ticket, 'downloaded', Source, () =>
        this.keeper.obtain(job, work),
      );
      const video = await this.chat.addTo(source, job, work);
      const cookiesRefused = video.warnings.some(({ code }) => code === 'cookies_expired');
      await this.broker.publish(RecordDownload, { ...ticket, cookiesRefused });
      await this.broker.publish(TranscodeVideo, { ticket, video, isFinal });
    } catch (error) {
      if (!(error instanceof Duplicate)) throw error;
      log.info('another request already has this video');
    }
  }
}
