import { Module } from '@nestjs/common';
import { ArchiveSync } from './archive-sync.js';
import { ArchiveController } from './archive.controller.js';
import { Backlog } from './backlog.js';
import { Outbox } from './outbox.js';
import { RequestMetrics } from './request.metrics.js';
import { RequestReader } from './request.reader.js';
import { QueueBell, RequestWriter } from './request.writer.js';
import { RequestsController } from './requests.controller.js';
import { StagesController } from './stages.controller.js';
import { Submissions } from './submissions.js';

const shared = [Outbox, QueueBell, RequestWriter, RequestReader, Submissions, Backlog];

/** The first layer: the requests themselves. It knows neither when one may run, nor who brought it. */
@Module({
  controllers: [RequestsController, StagesController, ArchiveController],
  providers: [...shared, ArchiveSync, RequestMetrics],
  exports: shared,
})
export class RequestsModule {}
