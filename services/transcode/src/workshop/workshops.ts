import { Injectable } from '@nestjs/common';
import type { WorkContext } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { ProgramSettings } from '#libs/runtime';
import { TranscodeSettings } from '../transcode.settings.js';
import { JobWorkshop } from './job-workshop.js';

@Injectable()
export class Workshops {
  constructor(
    private readonly staging: Staging,
    private readonly programs: ProgramSettings,
    private readonly settings: TranscodeSettings,
  ) {}

  async open(work: WorkContext): Promise<JobWorkshop> {
    const { ffmpeg, ffprobe } = this.programs;
    const { threads, stallSeconds } = this.settings;
    const shop = {
      ffmpeg,
      ffprobe,
      threads,
      stallSeconds,
      folder: await work.scratch(),
      signal: work.signal,
    };
    return new JobWorkshop(shop, this.staging, work);
  }
}
