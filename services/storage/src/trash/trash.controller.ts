import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DeleteVideo, type Identity, UndeleteVideo, type VideoState } from '#libs/contracts';
import { Trash } from './trash.js';

@Controller()
export class TrashController {
  constructor(private readonly trash: Trash) {}

  @MessagePattern(DeleteVideo.subject)
  delete(@Payload() order: DeleteVideo): Promise<VideoState> {
    return this.trash.put(order);
  }

  @MessagePattern(UndeleteVideo.subject)
  undelete(@Payload() video: Identity): Promise<VideoState> {
    return this.trash.restore(video);
  }
}
