import { StagingSettings } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import type { ServiceDefinition } from '#libs/service';
import { TranscodeModule } from './transcode.module.js';
import { TranscodeSettings } from './transcode.settings.js';

export const transcode: ServiceDefinition = {
  name: 'transcode',
  module: TranscodeModule,
  settings: [StagingSettings, ProgramSettings, TranscodeSettings],
  slots: (env) => {
    const { slots, lightSlots } = new TranscodeSettings(env);
    return { encode: slots, transcode: lightSlots };
  },
};
