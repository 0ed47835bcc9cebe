import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { GetTotals, ListVideos } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, route } from '../http/index.js';
import { Workers } from '../workers/workers.service.js';
import { megabytes, READ } from './shapes.js';

const WorkerStatus = route('GET /api/status', {
  ...READ,
  summary: 'The outside workers, and the processes that download.',
  reply: z.object({
    workers: z.array(z.object({ name: z.string(), status: z.string(), timestamp: z.string() })),
  }),
});

const StorageStatus = route('GET /api/storage/status', {
  ...READ,
  summary: 'How much is archived.',
  reply: z.object({
    number_of_files: z.int(),
    storage_size: z.number(),
    number_of_channels: z.int(),
    most_recent_archived_video_date: z.string().nullable(),
    units: z.literal('MB'),
  }),
});

const DatabaseStatus = route('GET /api/database/status', {
  ...READ,
  summary: '`OK` if the catalog answers.',
  produces: 'text/plain; charset=utf-8',
});

@Controller()
export class StatusRoutesController {
  constructor(
    private readonly broker: Broker,
    private readonly workers: Workers,
  ) {}

  @Handle(WorkerStatus)
  async workerStatus() {
    const fetchers = (await this.workers.list('visible')).filter(
      ({ service }) => !service || service === 'download',
    );
    return { workers: fetchers.map(({ name, status, seenAt }) => ({ name, status, timestamp: seenAt })) };
  }

  @Handle(StorageStatus)
  async storageStatus() {
    const { videos, bytes, channels, lastArchivedAt } = await this.broker.call(GetTotals, {});
    return {
      number_of_files: videos,
      storage_size: megabytes(bytes),
      number_of_channels: channels,
      most_recent_archived_video_date: lastArchivedAt?.slice(0, 10) ?? null,
      units: 'MB' as const,
    };
  }

  @Handle(DatabaseStatus)
  async databaseStatus(): Promise<string> {
    await this.broker.call(ListVideos, { limit: 1 });
    return 'OK';
  }
}
