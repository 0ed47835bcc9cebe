import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { EditVideo, Failure, type VideoState } from '#libs/contracts';
import { StateKeeper } from './state.keeper.js';

@Controller()
export class VideosController {
  constructor(private readonly keeper: StateKeeper) {}

  @MessagePattern(EditVideo.subject)
  async edit(@Payload() { hidden, tags, ...video }: EditVideo): Promise<VideoState> {
    const edited = await this.keeper.change(video, ({ manifests, state }) => {
      if (manifests.length === 0) throw new Failure('not_found', `No video ${video.videoId} is archived.`);
      return { hidden: hidden ?? state.hidden, tags: [...new Set(tags ?? state.tags)] };
    });
    return edited.state;
  }
}
