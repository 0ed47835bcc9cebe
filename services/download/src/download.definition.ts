import { jetStream } from '#libs/messaging';
import { StagingSettings } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/runtime/service';
import { DownloadModule } from './download.module.js';
import { DownloadSettings } from './download.settings.js';
import { FallbackSettings } from './fallbacks/fallback.settings.js';
import { YtDlpSettings } from './ytdlp/ytdlp.settings.js';

export const download: ServiceDefinition = {
  name: 'download',
  module: DownloadModule,
  settings: [StagingSettings, ProgramSettings, DownloadSettings, YtDlpSettings, FallbackSettings],
  transport: jetStream((env) => {
    const { slots, listingSlots } = new DownloadSettings(env);
    return { download: slots, listing: listingSlots };
  }),
};
