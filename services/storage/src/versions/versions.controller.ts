import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { IndexVersion, RecordStoring, stagingFolders, StoreVersion } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { VersionWriter } from './version.writer.js';

@Controller()
export class VersionsController {
  constructor(
    private readonly writer: VersionWriter,
    private readonly staging: Staging,
    private readonly announcer: ChangeAnnouncer,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(StoreVersion.subject)
  async store(@Payload() job: StoreVersion, @Ctx() work: WorkContext): Promise<void> {
    const { ticket, video } = job;
    const ref = { site: video.site, videoId: video.videoId, version: ticket.version };
    if (!work.signal.aborted) await this.broker.publish(RecordStoring, ticket);
    const folder = await this.writer.writeOnce(ref, job, work);
    // A cancel drops the job below with the rest of its attempt, and this event is what no cancel drops.
    await this.announcer.announce(folder);
    work.signal.throwIfAborted();
    // First, so that the call-off which follows `archived` cannot leave the folder behind.
    await this.staging.removeFolder(stagingFolders.request(ticket.requestId));
    await this.broker.publish(IndexVersion, { ...ref, ticket });
  }
}
