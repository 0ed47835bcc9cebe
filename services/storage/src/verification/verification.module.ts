import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { Checker } from './checker.js';
import { Inspector } from './inspector.js';
import { Rebuilder } from './rebuilder.js';
import { Repairer } from './repairer.js';
import { ScrubChore } from './scrub.chore.js';
import { VerificationController } from './verification.controller.js';
import { Verifier } from './verifier.js';

@Module({
  imports: [VideosModule],
  controllers: [VerificationController],
  providers: [Inspector, Repairer, Checker, Verifier, Rebuilder, ScrubChore],
  exports: [Checker],
})
export class VerificationModule {}
