import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { ListDeletions, RecordHoldings, RefetchVideo, type ReplyOf } from '#libs/contracts';
import { listDeletions } from './deletions.js';
import { Holdings } from './holdings.js';

@Controller()
export class HoldingsController {
  constructor(
    private readonly database: DataSource,
    private readonly holdings: Holdings,
  ) {}

  @MessagePattern(RecordHoldings.subject)
  record(@Payload() holdings: RecordHoldings): Promise<void> {
    return this.holdings.record(holdings);
  }

  @MessagePattern(RefetchVideo.subject)
  async refetch(@Payload() order: RefetchVideo): Promise<ReplyOf<typeof RefetchVideo>> {
    return { requestIds: await this.holdings.refetch(order) };
  }

  @MessagePattern(ListDeletions.subject)
  deletions(@Payload() query: ListDeletions): Promise<ReplyOf<typeof ListDeletions>> {
    return listDeletions(this.database.manager, query);
  }
}
