import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { RequestFailed, VideoArchived, VideoSourceGone } from '#libs/contracts';
import { Courier } from './courier.routine.js';

/** The events that webhooks can ask for. */
@Controller()
export class EventsController {
  constructor(private readonly courier: Courier) {}

  @EventPattern<string>(VideoArchived.subject)
  archived(@Payload() data: VideoArchived): Promise<void> {
    return this.courier.owe({ type: 'video.archived', data });
  }

  @EventPattern<string>(RequestFailed.subject)
  failed(@Payload() data: RequestFailed): Promise<void> {
    return this.courier.owe({ type: 'request.failed', data });
  }

  @EventPattern<string>(VideoSourceGone.subject)
  sourceGone(@Payload() data: VideoSourceGone): Promise<void> {
    return this.courier.owe({ type: 'video.source-gone', data });
  }
}
