import { Module } from '@nestjs/common';
import { RequestsModule } from '../../requests/requests.module.js';
import { PacingModule } from '../pacing/pacing.module.js';
import { AdmissionRoutine } from './admission.routine.js';
import { DownloadsController } from './downloads.controller.js';

@Module({
  imports: [RequestsModule, PacingModule],
  controllers: [DownloadsController],
  providers: [AdmissionRoutine],
})
export class AdmissionModule {}
