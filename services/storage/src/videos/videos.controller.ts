import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  EditVideo,
  Failure,
  type Identity,
  qualityOf,
  type ReplyOf,
  SummariseVideo,
  type VideoState,
} from '#libs/contracts';
import { ChangeAnnouncer } from './change.announcer.js';
import { FolderReader } from './folder.reader.js';
import { StateKeeper } from './state.keeper.js';

@Controller()
export class VideosController {
  constructor(
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly announcer: ChangeAnnouncer,
  ) {}

  @MessagePattern(EditVideo.subject)
  async edit(@Payload() { hidden, tags, ...video }: EditVideo): Promise<VideoState> {
    const edited = await this.keeper.change(video, ({ manifests, state }) => {
      if (manifests.length === 0) throw new Failure('not_found', `No video ${video.videoId} is archived.`);
      return { hidden: hidden ?? state.hidden, tags: [...new Set(tags ?? state.tags)] };
    });
    await this.announcer.untilFollowed(video);
    return edited.state;
  }

  @MessagePattern(SummariseVideo.subject)
  async summarise(@Payload() video: Identity): Promise<ReplyOf<typeof SummariseVideo>> {
    const readAt = new Date().toISOString();
    const { manifests, state } = await this.folders.read(video);
    // A purge may be half done.
    const held = (state.deletion?.purgedAt ? [] : manifests)
      .filter((manifest) => manifest === manifests.find(({ profile }) => profile === manifest.profile))
      .map((manifest) => {
        const {
          version,
          profile,
          archivedAt,
          metadata: { title, sourceUrl: url },
        } = manifest;
        return { version, profile, archivedAt, title, url, ...qualityOf(manifest) };
      });
    return { ...video, held, deletion: state.deletion, revision: state.revision, readAt };
  }
}
