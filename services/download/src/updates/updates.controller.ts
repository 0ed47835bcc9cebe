import { Controller } from '@nestjs/common';
import { Ctx, MessagePattern, Payload } from '@nestjs/microservices';
import { GetYtDlp, type ReplyOf, UpdateYtDlp } from '#libs/contracts';
import type { CallContext } from '#libs/messaging';
import { ProcessSettings } from '#libs/runtime';
import { Installation } from '../ytdlp/installation.js';

@Controller()
export class UpdatesController {
  constructor(
    private readonly installation: Installation,
    private readonly process: ProcessSettings,
  ) {}

  @MessagePattern(GetYtDlp.subject)
  async version(): Promise<ReplyOf<typeof GetYtDlp>> {
    return { version: await this.installation.version() };
  }

  @MessagePattern(UpdateYtDlp.subject)
  async update(
    @Payload() wish: UpdateYtDlp,
    @Ctx() { signal }: CallContext,
  ): Promise<ReplyOf<typeof UpdateYtDlp>> {
    return { ...(await this.installation.update(wish, signal)), worker: this.process.workerName };
  }
}
