import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import {
  type Attempt,
  IdentifyRequest,
  Progress,
  RecordStoring,
  type ReplyOf,
  VideoArchived,
} from '#libs/contracts';
import { FOR_UPDATE } from '#libs/database';
import { awaitedBySubscriptions } from './backlog.queries.js';
import { Held, wasCappedBelow } from './held.js';
import { Outbox } from './outbox.js';
import { RequestRow } from './request.entity.js';
import { RequestWriter } from './request.writer.js';
import { Submissions } from './submissions.js';
import { allows } from './transitions.js';

/** What the stages tell intake about a request that is going well. */
@Controller()
export class StagesController {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly requests: RequestWriter,
    private readonly submissions: Submissions,
  ) {}

  @MessagePattern(IdentifyRequest.subject)
  async identify(@Payload() identity: IdentifyRequest): Promise<ReplyOf<typeof IdentifyRequest>> {
    return { proceed: await this.submissions.identify(identity) };
  }

  @EventPattern<string>(Progress.subject)
  progress(@Payload() report: Progress): Promise<void> {
    return this.requests.progress(this.database.manager, report);
  }

  @EventPattern<string>(RecordStoring.subject)
  storing(@Payload() attempt: Attempt): Promise<void> {
    return this.requests.reach(this.database.manager, attempt, 'storing');
  }

  /** The version counts and not the attempt: one that was given up or cancelled may have got through. */
  @EventPattern<string>(VideoArchived.subject)
  archived(@Payload() event: VideoArchived): Promise<void> {
    const { requestId: id, version, title, at: archivedAt } = event;
    return this.outbox.transaction(async (tx) => {
      const request = await tx.db.findOne(RequestRow, { where: { id, version }, ...FOR_UPDATE });
      if (!request || !allows('archive', request)) return;
      const recordedSeconds = request.recording?.seconds;
      const held = Held.parse({
        ...event,
        archivedAt,
        origin: request.upload?.video.origin,
        recordedSeconds,
      });
      await this.requests.archive(tx, request, title, held);
      if (held.origin?.name === 'import') await this.requests.remove(tx, awaitedBySubscriptions(request));
      // Someone raised the cap while it was under way.
      if (wasCappedBelow(held, request.options.maxHeight) && URL.canParse(request.url))
        await this.requests.amend(tx, request, { upgradeAt: new Date() });
    });
  }
}
