import { Module } from '@nestjs/common';
import { VerificationModule } from '../verification/verification.module.js';
import { VideosModule } from '../videos/videos.module.js';
import { CatchUpRoutine } from './catch-up.routine.js';
import { MirrorController } from './mirror.controller.js';
import { VideoCopier } from './video.copier.js';

@Module({
  imports: [VideosModule, VerificationModule],
  controllers: [MirrorController],
  providers: [VideoCopier, CatchUpRoutine],
})
export class MirrorModule {}
