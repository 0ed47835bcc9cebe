import { jetStream } from '#libs/messaging';
import { ArchiveSettings, StagingSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/runtime/service';
import { ChoreSettings } from './chores.settings.js';
import { SourceWatchSettings } from './source-watch/source-watch.settings.js';
import { SweepSettings } from './staging/sweep.settings.js';
import { StorageModule } from './storage.module.js';
import { TrashSettings } from './trash/trash.settings.js';
import { ScrubSettings } from './verification/scrub.settings.js';

export const storage: ServiceDefinition = {
  name: 'storage',
  module: StorageModule,
  transport: jetStream(),
  settings: [
    StagingSettings,
    ArchiveSettings,
    ChoreSettings,
    ScrubSettings,
    SweepSettings,
    TrashSettings,
    SourceWatchSettings,
  ],
};
