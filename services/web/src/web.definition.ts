import { Module } from '@nestjs/common';
import { BackupSettings, DatabaseModule, DatabaseSettings, EncryptionSettings } from '#libs/database';
import { jetStream } from '#libs/messaging';
import { ArchiveModule, ArchiveSettings, StagingModule, StagingSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/runtime/service';
import { AccessModule } from './access/access.module.js';
import { AccessSettings } from './access/access.settings.js';
import { ProxySignInSettings } from './access/proxy-sign-in.settings.js';
import { BackupsModule } from './backups/backups.module.js';
import { BrowsingModule } from './browsing/browsing.module.js';
import { ChatModule } from './chat/chat.module.js';
import { DiscordModule } from './discord/discord.module.js';
import { DiscordSettings } from './discord/discord.settings.js';
import { DownloadsModule } from './downloads/downloads.module.js';
import { FeedsModule } from './feeds/feeds.module.js';
import { createHttpApp } from './http/create-http-app.js';
import { HttpModule } from './http/http.module.js';
import { HttpSettings } from './http/http.settings.js';
import { ImportsModule } from './imports/imports.module.js';
import { InboxModule } from './inbox/inbox.module.js';
import { InboxSettings } from './inbox/inbox.settings.js';
import { MediaModule } from './media/media.module.js';
import { MediaSettings } from './media/media.settings.js';
import { ModerationModule } from './moderation/moderation.module.js';
import { OpenApiModule } from './openapi/openapi.module.js';
import { PagesModule } from './pages/pages.module.js';
import { PatchworkModule } from './patchwork/patchwork.module.js';
import { PatchworkSettings } from './patchwork/patchwork.settings.js';
import { PerformancesModule } from './performances/performances.module.js';
import { ProbesModule } from './probes/probes.module.js';
import { ReportsModule } from './reports/reports.module.js';
import { RequestsModule } from './requests/requests.module.js';
import { SongsModule } from './songs/songs.module.js';
import { SongSettings } from './songs/songs.settings.js';
import { SubscriptionsModule } from './subscriptions/subscriptions.module.js';
import { UpkeepModule } from './upkeep/upkeep.module.js';
import { UploadSettings } from './uploads/upload.settings.js';
import { UploadsModule } from './uploads/uploads.module.js';
import { UserscriptModule } from './userscript/userscript.module.js';
import { VideosModule } from './videos/videos.module.js';
import { webSchema } from './web.schema.js';
import { WebhookSettings } from './webhooks/webhook.settings.js';
import { WebhooksModule } from './webhooks/webhooks.module.js';
import { WorkersModule } from './workers/workers.module.js';

@Module({
  imports: [
    DatabaseModule.for(webSchema),
    StagingModule,
    ArchiveModule,
    HttpModule,
    AccessModule,
    BackupsModule,
    BrowsingModule,
    ChatModule,
    DiscordModule,
    DownloadsModule,
    FeedsModule,
    ImportsModule,
    InboxModule,
    MediaModule,
    ModerationModule,
    OpenApiModule,
    PagesModule,
    PatchworkModule,
    PerformancesModule,
    ProbesModule,
    ReportsModule,
    RequestsModule,
    SongsModule,
    SubscriptionsModule,
    UpkeepModule,
    UploadsModule,
    UserscriptModule,
    VideosModule,
    WebhooksModule,
    WorkersModule,
  ],
})
class WebModule {}

export const web: ServiceDefinition = {
  name: 'web',
  module: WebModule,
  transport: jetStream(),
  settings: [
    DatabaseSettings,
    BackupSettings,
    EncryptionSettings,
    StagingSettings,
    ArchiveSettings,
    HttpSettings,
    AccessSettings,
    ProxySignInSettings,
    UploadSettings,
    MediaSettings,
    InboxSettings,
    PatchworkSettings,
    DiscordSettings,
    SongSettings,
    WebhookSettings,
  ],
  createHttpApp,
};
