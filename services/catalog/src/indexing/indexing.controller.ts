import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import {
  archiveKeys,
  ChangeFollowed,
  Failure,
  type Identity,
  IndexVersion,
  qualityOf,
  ReindexVideo,
  type ReplyOf,
  VideoArchived,
  VideoChanged,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { VideoIndexer } from './video.indexer.js';

@Controller()
export class IndexingController {
  constructor(
    private readonly indexer: VideoIndexer,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(IndexVersion.subject)
  async indexVersion(@Payload() { ticket, ...ref }: IndexVersion): Promise<void> {
    const { manifests } = await this.indexer.index(ref);
    const manifest = manifests.find(({ version }) => version === ref.version);
    if (!manifest) {
      throw new Failure('incomplete', `The archive holds no readable ${archiveKeys.manifest(ref)}.`);
    }
    const { title, channel, sourceUrl } = manifest.metadata;
    await this.broker.publish(VideoArchived, {
      ...ref,
      requestId: ticket.requestId,
      profile: manifest.profile,
      title,
      channel,
      url: sourceUrl,
      ...qualityOf(manifest),
      at: manifest.archivedAt,
    });
  }

  @EventPattern<string>(VideoChanged.subject)
  async changed(@Payload() { changeId, revision, ...video }: VideoChanged): Promise<void> {
    await this.indexer.index(video, revision);
    this.broker.signal(ChangeFollowed, { changeId, service: 'catalog' });
  }

  @MessagePattern<string>(ReindexVideo.subject)
  async reindex(@Payload() video: Identity): Promise<ReplyOf<typeof ReindexVideo>> {
    const { manifests, unreadable } = await this.indexer.index(video);
    return { versions: manifests.map(({ version }) => version), unreadable: [...unreadable] };
  }
}
