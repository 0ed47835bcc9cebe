import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { CheckSource, GetSourceWatch, type Identity, type ReplyOf } from '#libs/contracts';
import { SourceWatchSettings } from '../storage.settings.js';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { SourceWatchPacer } from './source-watch.pacer.js';
import { SourceWatcher } from './source.watcher.js';

@Controller()
export class SourceWatchController {
  constructor(
    private readonly watcher: SourceWatcher,
    private readonly announcer: ChangeAnnouncer,
    private readonly pacer: SourceWatchPacer,
    private readonly settings: SourceWatchSettings,
  ) {}

  @MessagePattern(GetSourceWatch.subject)
  async status(): Promise<ReplyOf<typeof GetSourceWatch>> {
    return { days: this.settings.days, sites: await this.pacer.recent() };
  }

  @MessagePattern(CheckSource.subject)
  async check(@Payload() video: Identity): Promise<ReplyOf<typeof CheckSource>> {
    const { seen, folder } = await this.watcher.check(video);
    await this.announcer.untilFollowed(video);
    return { seen, source: folder.state.source };
  }
}
