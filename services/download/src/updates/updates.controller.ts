import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { GetYtDlp, type ReplyOf, UpdateYtDlp, YtDlpUpdated } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { ProcessSettings } from '#libs/runtime';
import { Installation } from '../ytdlp/installation.js';
import { UpdatesRoutine } from './updates.routine.js';

@Controller()
export class UpdatesController {
  constructor(
    private readonly installation: Installation,
    private readonly updates: UpdatesRoutine,
    private readonly broker: Broker,
    private readonly process: ProcessSettings,
  ) {}

  @MessagePattern(GetYtDlp.subject)
  async version(): Promise<ReplyOf<typeof GetYtDlp>> {
    return { version: await this.installation.version() };
  }

  @MessagePattern(UpdateYtDlp.subject)
  async update(@Payload() wish: UpdateYtDlp): Promise<ReplyOf<typeof UpdateYtDlp>> {
    const versions = await this.updates.update(wish);
    this.broker.signal(YtDlpUpdated, { ...wish, worker: this.process.workerName });
    return versions;
  }
}
