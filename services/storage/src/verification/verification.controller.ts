import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { RebuildCatalog, type Stretch, VerifyArchive } from '#libs/contracts';
import { Rebuilder } from './rebuilder.js';
import { Verifier } from './verifier.js';

@Controller()
export class VerificationController {
  constructor(
    private readonly verifier: Verifier,
    private readonly rebuilder: Rebuilder,
  ) {}

  @MessagePattern(VerifyArchive.subject)
  verify(@Payload() order: VerifyArchive): Promise<Stretch> {
    return this.verifier.stretch(order);
  }

  @MessagePattern(RebuildCatalog.subject)
  rebuild(@Payload() order: RebuildCatalog): Promise<Stretch> {
    return this.rebuilder.stretch(order);
  }
}
