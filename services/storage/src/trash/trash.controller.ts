import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DeleteVideo, type Identity, UndeleteVideo, type VideoState } from '#libs/contracts';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { Trash } from './trash.js';

@Controller()
export class TrashController {
  constructor(
    private readonly trash: Trash,
    private readonly announcer: ChangeAnnouncer,
  ) {}

  @MessagePattern(DeleteVideo.subject)
  async delete(@Payload() order: DeleteVideo): Promise<VideoState> {
    const state = await this.trash.put(order);
    await this.announcer.untilFollowed(order);
    return state;
  }

  @MessagePattern(UndeleteVideo.subject)
  async undelete(@Payload() video: Identity): Promise<VideoState> {
    const state = await this.trash.restore(video);
    await this.announcer.untilFollowed(video);
    return state;
  }
}
