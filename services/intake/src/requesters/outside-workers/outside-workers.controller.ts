import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DeliverFiles, LeaseRequest, type Receipt, type ReplyOf, type SubmitUpload } from '#libs/contracts';
import { Lender } from './lender.js';

@Controller()
export class OutsideWorkersController {
  constructor(private readonly lender: Lender) {}

  @MessagePattern(LeaseRequest.subject)
  lease(@Payload() { worker }: LeaseRequest): Promise<ReplyOf<typeof LeaseRequest>> {
    return this.lender.lend(worker);
  }

  @MessagePattern(DeliverFiles.subject)
  deliver(@Payload() delivery: SubmitUpload): Promise<Receipt> {
    return this.lender.receive(delivery);
  }
}
