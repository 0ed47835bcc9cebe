import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  CancelRequest,
  ChangeRequests,
  GetRequest,
  ListRequests,
  type Receipt,
  type ReplyOf,
  type RequestRef,
  type RequestView,
  RetryRequest,
  type Submission,
  SubmitRequest,
  SubmitUpload,
} from '#libs/contracts';
import { RequestChanges } from './request-changes.js';
import { RequestQueue } from './request-queue.js';
import { Submissions } from './submissions.js';

/** What people and bots ask of intake. */
@Controller()
export class RequestsController {
  constructor(
    private readonly submissions: Submissions,
    private readonly queue: RequestQueue,
    private readonly changes: RequestChanges,
  ) {}

  @MessagePattern(SubmitRequest.subject)
  submit(@Payload() submission: Submission): Promise<Receipt> {
    return this.submissions.submit(submission);
  }

  @MessagePattern(SubmitUpload.subject)
  submitUpload(@Payload() upload: SubmitUpload): Promise<Receipt> {
    return this.submissions.submitUpload(upload);
  }

  @MessagePattern(GetRequest.subject)
  get(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.queue.get(id);
  }

  @MessagePattern(ListRequests.subject)
  list(@Payload() query: ListRequests): Promise<ReplyOf<typeof ListRequests>> {
    return this.queue.list(query);
  }

  @MessagePattern(RetryRequest.subject)
  retry(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.changes.one(id, { action: 'retry' });
  }

  @MessagePattern(CancelRequest.subject)
  cancel(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.changes.one(id, { action: 'cancel' });
  }

  @MessagePattern(ChangeRequests.subject)
  change(@Payload() order: ChangeRequests): Promise<ReplyOf<typeof ChangeRequests>> {
    return this.changes.many(order);
  }
}
