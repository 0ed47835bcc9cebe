import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource, In, IsNull, Not } from 'typeorm';
import { IdentifyRequest, Progress, type ReplyOf, VideoArchived, WorkingState } from '#libs/contracts';
import { Outbox } from '../outbox/outbox.js';
import { FOR_UPDATE } from './find-request.js';
import { Lifecycle } from './lifecycle.js';
import { RequestRow } from './request.entity.js';
import { Submissions } from './submissions.js';

/** What the stages tell intake about a request that is going well. */
@Controller()
export class StagesController {
  constructor(
    private readonly database: DataSource,
    private readonly outbox: Outbox,
    private readonly lifecycle: Lifecycle,
    private readonly submissions: Submissions,
  ) {}

  @MessagePattern(IdentifyRequest.subject)
  async identify(@Payload() identity: IdentifyRequest): Promise<ReplyOf<typeof IdentifyRequest>> {
    return { proceed: await this.submissions.identify(identity) };
  }

  @EventPattern<string>(Progress.subject)
  async progress(@Payload() report: Progress): Promise<void> {
    const { requestId: id, attempt, state, fraction, secondsLeft = null, chunks = null, title } = report;
    // Reports from different workers can overtake each other, but a request never moves back.
    const reached = WorkingState.options.slice(0, WorkingState.options.indexOf(state) + 1);
    const furthest = () => `GREATEST(${fraction}, CASE WHEN state = 'transcoding' THEN fraction END)`;
    await this.database.manager.update(
      RequestRow,
      { id, attempt, admittedAt: Not(IsNull()), state: In(['queued', ...reached]) },
      {
        state,
        fraction: state === 'transcoding' ? furthest : fraction,
        secondsLeft,
        chunks,
        ...(title && { title }),
      },
    );
  }

  /** The version counts and not the attempt: one that was given up or cancelled may have got through. */
  @EventPattern<string>(VideoArchived.subject)
  archived(@Payload() { requestId: id, version, title }: VideoArchived): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const request = await tx.db.findOne(RequestRow, { where: { id, version }, ...FOR_UPDATE });
      if (request && request.state !== 'archived') await this.lifecycle.archive(tx, request, title);
    });
  }
}
