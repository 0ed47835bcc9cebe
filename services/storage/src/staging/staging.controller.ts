import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { ClearStaging } from '#libs/contracts';
import { Staging } from '#libs/object-store';

@Controller()
export class StagingController {
  constructor(private readonly staging: Staging) {}

  @EventPattern<string>(ClearStaging.subject)
  async clear(@Payload() { folders }: ClearStaging): Promise<void> {
    for (const folder of folders) await this.staging.removeFolder(folder);
  }
}
