import { DatabaseSettings } from '#libs/database';
import { jetStream } from '#libs/messaging';
import { ArchiveSettings, StagingSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/runtime/service';
import { AccessSettings } from './access/access.settings.js';
import { DiscordSettings } from './discord/discord.settings.js';
import { createHttpApp } from './http/create-http-app.js';
import { HttpSettings } from './http/http.settings.js';
import { InboxSettings } from './inbox/inbox.settings.js';
import { MediaSettings } from './media/media.settings.js';
import { PatchworkSettings } from './patchwork/patchwork.settings.js';
import { SongSettings } from './songs/songs.settings.js';
import { UploadSettings } from './uploads/upload.settings.js';
import { WebModule } from './web.module.js';
import { WebhookSettings } from './webhooks/webhook.settings.js';

export const web: ServiceDefinition = {
  name: 'web',
  module: WebModule,
  transport: jetStream(),
  settings: [
    DatabaseSettings,
    StagingSettings,
    ArchiveSettings,
    HttpSettings,
    AccessSettings,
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
