import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { summaryOf } from '#libs/archive-records';
import {
  EditVideo,
  Failure,
  type Identity,
  type ReplyOf,
  SummariseVideo,
  type VideoState,
} from '#libs/contracts';
import { ChangeAnnouncer } from './change.announcer.js';
import { FolderReader } from './folder.reader.js';
import { type StateChange, StateKeeper } from './state.keeper.js';

@Controller()
export class VideosController {
  constructor(
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly announcer: ChangeAnnouncer,
  ) {}

  @MessagePattern(EditVideo.subject)
  async edit(@Payload() { hidden, tags, songs, ...video }: EditVideo): Promise<VideoState> {
    const change: StateChange = ({ manifests, state }) => {
      if (manifests.length === 0) throw new Failure('not_found', `No video ${video.videoId} is archived.`);
      const seconds = Math.max(...manifests.map(({ media }) => media.duration));
      const late = songs?.find(({ start }) => start >= seconds);
      if (late) {
        throw new Failure(
          'invalid_request',
          `"${late.title}" starts after the video's ${Math.round(seconds)} seconds.`,
        );
      }
      return {
        ...(songs !== undefined && { songs }),
        hidden: hidden ?? state.hidden,
        tags: [...new Set(tags ?? state.tags)],
      };
    };
    const edited = await this.keeper.change(video, change, { evenWithoutCatalog: true });
    await this.announcer.untilFollowed(video);
    return edited.state;
  }

  @MessagePattern(SummariseVideo.subject)
  async summarise(@Payload() video: Identity): Promise<ReplyOf<typeof SummariseVideo>> {
    const readAt = new Date();
    const folder = await this.folders.read(video);
    return { ...summaryOf(folder, readAt), revision: folder.state.revision };
  }
}
