import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { CheckSource, type Identity, type ReplyOf } from '#libs/contracts';
import { SourceWatcher } from './source.watcher.js';

@Controller()
export class SourceWatchController {
  constructor(private readonly watcher: SourceWatcher) {}

  @MessagePattern(CheckSource.subject)
  async check(@Payload() video: Identity): Promise<ReplyOf<typeof CheckSource>> {
    const { seen, folder } = await this.watcher.check(video);
    return { seen, source: folder.state.source };
  }
}
