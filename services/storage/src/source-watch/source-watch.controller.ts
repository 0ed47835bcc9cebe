import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { CheckSource, type Identity, type ReplyOf } from '#libs/contracts';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { SourceWatcher } from './source.watcher.js';

@Controller()
export class SourceWatchController {
  constructor(
    private readonly watcher: SourceWatcher,
    private readonly announcer: ChangeAnnouncer,
  ) {}

  @MessagePattern(CheckSource.subject)
  async check(@Payload() video: Identity): Promise<ReplyOf<typeof CheckSource>> {
    const { seen, folder } = await this.watcher.check(video);
    await this.announcer.untilFollowed(video);
    return { seen, source: folder.state.source };
  }
}
