import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { DownloadVideo, RecordDownload, StagedVideo, TranscodeVideo } from '#libs/contracts';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { log } from '#libs/runtime';
import { Duplicate } from './downloader.js';
import { Stager } from './stager.js';
import { VideoFetcher } from './video.fetcher.js';

@Controller()
export class VideosController {
  constructor(
    private readonly fetcher: VideoFetcher,
    private readonly stager: Stager,
    private readonly claims: Claims,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(DownloadVideo.subject)
  async download(@Payload() job: DownloadVideo, @Ctx() work: WorkContext): Promise<void> {
    const { ticket } = job;
    work.progress('downloading', 0);
    try {
      const video = await this.claims.once(ticket, 'downloaded', StagedVideo, async () =>
        this.stager.stage(await this.fetcher.fetch(job, work), work),
      );
      const cookiesRefused = video.warnings.some(({ code }) => code === 'cookies_expired');
      await this.broker.publish(RecordDownload, { ...ticket, cookiesRefused });
      await this.broker.publish(TranscodeVideo, { ticket, video });
    } catch (error) {
      if (!(error instanceof Duplicate)) throw error;
      log.info('another request already has this video');
    }
  }
}
