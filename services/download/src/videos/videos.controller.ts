import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { DownloadVideo, StagedVideo, TranscodeVideo } from '#libs/contracts';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { log } from '#libs/runtime';
import { Duplicate, SourceFetcher } from './source.fetcher.js';
import { Stager } from './stager.js';

@Controller()
export class VideosController {
  constructor(
    private readonly source: SourceFetcher,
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
        this.stager.stage(await this.source.fetch(job, work), work),
      );
      await this.broker.publish(TranscodeVideo, { ticket, video });
    } catch (error) {
      if (!(error instanceof Duplicate)) throw error;
      log.info('another request already has this video');
    }
  }
}
