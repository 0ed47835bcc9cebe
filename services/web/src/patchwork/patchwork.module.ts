import { Module } from '@nestjs/common';
import { WorkersModule } from '../workers/workers.module.js';
import { ChannelRoutesController } from './channel-routes.controller.js';
import { ListRoutesController } from './list-routes.controller.js';
import { PatchworkCatalog } from './patchwork-catalog.service.js';
import { PreflightController } from './preflight.controller.js';
import { StatusRoutesController } from './status-routes.controller.js';
import { VideoRoutesController } from './video-routes.controller.js';
import { WorkerRoutesController } from './worker-routes.controller.js';

/** Patchwork Archive's HTTP API, so that the tools written for it work here unchanged. */
@Module({
  imports: [WorkersModule],
  controllers: [
    ChannelRoutesController,
    ListRoutesController,
    PreflightController,
    StatusRoutesController,
    VideoRoutesController,
    WorkerRoutesController,
  ],
  providers: [PatchworkCatalog],
})
export class PatchworkModule {}
