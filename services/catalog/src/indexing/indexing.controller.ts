import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { extentOf, stateFault, summaryOf, unlistedKeys, versionFaults } from '#libs/archive-records';
import {
  archiveKeys,
  ChangeFollowed,
  Failure,
  type Identity,
  type IndexedVideo,
  IndexVersion,
  MirrorWanted,
  qualityOf,
  ReindexVideo,
  ReindexVideos,
  type ReplyOf,
  VideoArchived,
  type VideoBatch,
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
    const { folder } = await this.indexer.index(ref);
    const manifest = folder.manifests.find(({ version }) => version === ref.version);
    if (!manifest) {
      throw new Failure('incomplete', `The archive holds no readable ${archiveKeys.manifest(ref)}.`);
    }
    this.broker.signal(MirrorWanted, {});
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
    const { folder } = await this.indexer.index(video, revision);
    // Without the signal, whoever made a change that has been lost since is told to repeat it.
    if (folder.state.revision >= revision)
      this.broker.signal(ChangeFollowed, { changeId, service: 'catalog' });
  }

  @MessagePattern<string>(ReindexVideo.subject)
  async reindex(@Payload() video: Identity): Promise<ReplyOf<typeof ReindexVideo>> {
    const { folder, stored } = await this.indexer.index(video);
    return {
      versions: folder.manifests.map(({ version }) => version).sort(),
      unreadable: [...stored.unreadable.keys()],
    };
  }

  @MessagePattern<string>(ReindexVideos.subject)
  async reindexAll(@Payload() { videos }: VideoBatch): Promise<IndexedVideo[]> {
    const readAt = new Date();
    return (await this.indexer.indexAll(videos)).map(({ folder, stored }) => ({
      ...summaryOf(folder, readAt),
      extent: extentOf(folder.manifests),
      isSuspect:
        stateFault(stored, folder.state) !== undefined ||
        versionFaults(stored, folder).length + unlistedKeys(stored, folder).length > 0 ||
        Boolean(folder.state.verification?.damaged.length),
    }));
  }
}
