import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  CancelRequest,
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
import { RequestQueue } from './request-queue.js';
import { Submissions } from './submissions.js';

/** What people and bots ask of intake. */
@Controller()
export class RequestsController {
  constructor(
    private readonly submissions: Submissions,
    private readonly queue: RequestQueue,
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
    return this.queue.retry(id);
  }

  @MessagePattern(CancelRequest.subject)
  cancel(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.queue.cancel(id);
  }
}
