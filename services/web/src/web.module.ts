import { Module } from '@nestjs/common';
import { DatabaseModule } from '#libs/database';
import { ArchiveModule, StagingModule } from '#libs/object-store';
import { AccessModule } from './access/access.module.js';
import { BrowsingController } from './browsing/browsing.controller.js';
import { UnsubscribedController } from './browsing/unsubscribed.controller.js';
import { DiscordModule } from './discord/discord.module.js';
import { DownloadsController } from './downloads/downloads.controller.js';
import { FeedsController } from './feeds/feeds.controller.js';
import { HttpModule } from './http/http.module.js';
import { ImportsModule } from './imports/imports.module.js';
import { InboxModule } from './inbox/inbox.module.js';
import { MediaModule } from './media/media.module.js';
import { ModerationController } from './moderation/moderation.controller.js';
import { OpenApiController } from './openapi/openapi.controller.js';
import { PagesModule } from './pages/pages.module.js';
import { PatchworkModule } from './patchwork/patchwork.module.js';
import { ProbesController } from './probes/probes.controller.js';
import { ReportsController } from './reports/reports.controller.js';
import { RequestViewsController } from './requests/request-views.controller.js';
import { RequestsController } from './requests/requests.controller.js';
import { SongsModule } from './songs/songs.module.js';
import { SubscriptionsController } from './subscriptions/subscriptions.controller.js';
import { WebSubController } from './subscriptions/websub.controller.js';
import { UpkeepController } from './upkeep/upkeep.controller.js';
import { UploadsController } from './uploads/uploads.controller.js';
import { UserscriptController } from './userscript/userscript.controller.js';
import { VideosController } from './videos/videos.controller.js';
import { webSchema } from './web.schema.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';
import { WorkersModule } from './workers/workers.module.js';

/** A feature with providers of its own has a module. One that only has routes is listed by its controller. */
@Module({
  imports: [
    DatabaseModule.for(webSchema),
    StagingModule,
    ArchiveModule,
    HttpModule,
    AccessModule,
    DiscordModule,
    InboxModule,
    MediaModule,
    PagesModule,
    PatchworkModule,
    SongsModule,
    WebhooksModule,
    WorkersModule,
    ImportsModule,
  ],
  controllers: [
    BrowsingController,
    UnsubscribedController,
    FeedsController,
    ProbesController,
    RequestsController,
    SubscriptionsController,
    WebSubController,
    UploadsController,
    UserscriptController,
    VideosController,
    OpenApiController,
    ReportsController,
    RequestViewsController,
    ModerationController,
    UpkeepController,
    DownloadsController,
  ],
})
export class WebModule {}
