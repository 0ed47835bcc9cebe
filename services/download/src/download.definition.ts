import { Module } from '@nestjs/common';
import { jetStream } from '#libs/messaging';
import { StagingModule, StagingSettings } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/runtime/service';
import { ChatSettings } from './chat/chat.settings.js';
import { DownloadSettings } from './download.settings.js';
import { FallbackSettings } from './fallbacks/fallback.settings.js';
import { LookupsModule } from './lookups/lookups.module.js';
import { RecordingSettings } from './recordings/recording.settings.js';
import { RecordingsModule } from './recordings/recordings.module.js';
import { UpdatesModule } from './updates/updates.module.js';
import { VideosModule } from './videos/videos.module.js';
import { YtDlpSettings } from './ytdlp/ytdlp.settings.js';

@Module({ imports: [StagingModule, VideosModule, RecordingsModule, LookupsModule, UpdatesModule] })
class DownloadModule {}

export const download: ServiceDefinition = {
  name: 'download',
  module: DownloadModule,
  settings: [
    StagingSettings,
    ProgramSettings,
    DownloadSettings,
    YtDlpSettings,
    FallbackSettings,
    ChatSettings,
    RecordingSettings,
  ],
  transport: jetStream((env) => {
    const { slots, listingSlots } = new DownloadSettings(env);
    return { download: slots, listing: listingSlots, record: new RecordingSettings(env).slots };
  }),
};
