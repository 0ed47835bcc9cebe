import { Module } from '@nestjs/common';
import { jetStream } from '#libs/messaging';
import { StagingModule, StagingSettings } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/runtime/service';
import { EncodingModule } from './encoding/encoding.module.js';
import { JoiningModule } from './joining/joining.module.js';
import { PlanningModule } from './planning/planning.module.js';
import { SongFilesModule } from './song-files/song-files.module.js';
import { TranscodeSettings } from './transcode.settings.js';

@Module({ imports: [StagingModule, PlanningModule, EncodingModule, JoiningModule, SongFilesModule] })
class TranscodeModule {}

export const transcode: ServiceDefinition = {
  name: 'transcode',
  module: TranscodeModule,
  settings: [StagingSettings, ProgramSettings, TranscodeSettings],
  transport: jetStream((env) => {
    const { slots, lightSlots } = new TranscodeSettings(env);
    return { encode: slots, transcode: lightSlots };
  }),
};
