import { jetStream } from '#libs/messaging';
import { StagingSettings } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/runtime/service';
import { TranscodeModule } from './transcode.module.js';
import { TranscodeSettings } from './transcode.settings.js';

export const transcode: ServiceDefinition = {
  name: 'transcode',
  module: TranscodeModule,
  settings: [StagingSettings, ProgramSettings, TranscodeSettings],
  transport: jetStream((env) => {
    const { slots, lightSlots } = new TranscodeSettings(env);
    return { encode: slots, transcode: lightSlots };
  }),
};
