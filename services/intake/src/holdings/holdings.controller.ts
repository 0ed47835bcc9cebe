import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import {
  FindExistingRequest,
  ListDeletions,
  ListOverdueVideos,
  RecordHoldings,
  RefetchVideo,
  type ReplyOf,
} from '#libs/contracts';
import { RequestRow } from '../requests/request.entity.js';
import { listDeletions, refuseIfDeleted } from './deletions.js';
import { Holdings } from './holdings.js';
import { listOverdueVideos } from './overdue-videos.js';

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

  @MessagePattern(FindExistingRequest.subject)
  async standing(@Payload() wanted: FindExistingRequest): Promise<ReplyOf<typeof FindExistingRequest>> {
    await refuseIfDeleted(this.database.manager, wanted.site, wanted.videoId);
    const known = await this.database.manager.findOneBy(RequestRow, wanted);
    const isUnderWay = known?.admittedAt ?? (known?.upload && known.state === 'queued');
    if (known && isUnderWay) return { request: { id: known.id, outcome: 'already_queued' } };
    return { request: known?.archivedAt ? { id: known.id, outcome: 'already_archived' } : null };
  }

  @MessagePattern(ListOverdueVideos.subject)
  overdue(@Payload() query: ListOverdueVideos): Promise<ReplyOf<typeof ListOverdueVideos>> {
    return listOverdueVideos(this.database.manager, query);
  }

  @MessagePattern(ListDeletions.subject)
  deletions(@Payload() query: ListDeletions): Promise<ReplyOf<typeof ListDeletions>> {
    return listDeletions(this.database.manager, query);
  }
}
