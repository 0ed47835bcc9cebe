import { Module } from '@nestjs/common';
import { DatabaseModule } from '#libs/database';
import { ArchiveModule, StagingModule } from '#libs/object-store';
import { AccessModule } from './access/access.module.js';
import { HttpModule } from './http/http.module.js';
import { MediaController } from './media/media.controller.js';
import { PagesController } from './pages/pages.controller.js';
import { ProbesController } from './probes/probes.controller.js';
import { RequestsController } from './requests/requests.controller.js';
import { UploadsController } from './uploads/uploads.controller.js';
import { VideosController } from './videos/videos.controller.js';
import { webSchema } from './web.schema.js';

/** A feature with providers of its own has a module. One that only has routes is listed by its controller. */
@Module({
  imports: [DatabaseModule.for(webSchema), StagingModule, ArchiveModule, HttpModule, AccessModule],
  controllers: [
    MediaController,
    PagesController,
    ProbesController,
    RequestsController,
    UploadsController,
    VideosController,
  ],
})
export class WebModule {}
