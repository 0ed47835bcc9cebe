import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { Inspector } from './inspector.js';
import { Repairer } from './repairer.js';
import { ScrubChore } from './scrub.chore.js';
import { VerificationController } from './verification.controller.js';
import { Verifier } from './verifier.js';

@Module({
  imports: [VideosModule],
  controllers: [VerificationController],
  providers: [Inspector, Repairer, Verifier, ScrubChore],
})
export class VerificationModule {}
