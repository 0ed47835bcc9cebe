import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import {
  CancelRequest,
  ChangeRequests,
  type ReplyOf,
  type RequestRef,
  type RequestView,
  RetryRequest,
  StopRecording,
} from '#libs/contracts';
import { RequestChanges } from './request-changes.js';

@Controller()
export class RequestChangesController {
  constructor(private readonly changes: RequestChanges) {}

  @MessagePattern(RetryRequest.subject)
  retry(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.changes.one(id, { action: 'retry' });
  }

  @MessagePattern(CancelRequest.subject)
  cancel(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.changes.one(id, { action: 'cancel' });
  }

  @MessagePattern(StopRecording.subject)
  stop(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.changes.stopRecording(id);
  }

  @MessagePattern(ChangeRequests.subject)
  change(@Payload() order: ChangeRequests): Promise<ReplyOf<typeof ChangeRequests>> {
    return this.changes.many(order);
  }
}
