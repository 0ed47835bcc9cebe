import { Controller } from '@nestjs/common';
import { EventPattern, MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import {
  ChangeFollowed,
  type IndexedVideo,
  ListDeletions,
  RebuildVideos,
  RecordStoredVideo,
  type ReplyOf,
  type StoredSummary,
  type VideoBatch,
  VideoChanged,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { ArchiveSync } from './archive-sync.js';
import { listDeletions } from './deletions.js';

/** What intake hears of the archive, and tells of what was deleted from it. */
@Controller()
export class ArchiveController {
  constructor(
    private readonly database: DataSource,
    private readonly sync: ArchiveSync,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(VideoChanged.subject)
  async changed(@Payload() change: VideoChanged): Promise<void> {
    await this.sync.follow(change);
    this.broker.signal(ChangeFollowed, { changeId: change.changeId, service: 'intake' });
  }

  @MessagePattern(RebuildVideos.subject)
  rebuild(@Payload() { videos }: VideoBatch): Promise<IndexedVideo[]> {
    return this.sync.rebuild(videos);
  }

  @MessagePattern(RecordStoredVideo.subject)
  record(@Payload() stored: StoredSummary): Promise<void> {
    return this.sync.record(stored);
  }

  @MessagePattern(ListDeletions.subject)
  deletions(@Payload() query: ListDeletions): Promise<ReplyOf<typeof ListDeletions>> {
    return listDeletions(this.database.manager, query);
  }
}
