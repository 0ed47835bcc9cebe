import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { EncodeAudio, EncodeChunk, JoinVideo } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { AUDIO_PART, chunkPart, TranscodePlan } from '../workspace/transcode-plan.js';
import { WorkspaceFactory } from '../workspace/workspace.js';
import { encodeAudioPart, encodeChunkPart, type PartEncoder } from './encode-part.js';
import { FinishedParts } from './finished-parts.js';
import { ProgressMeter } from './progress.meter.js';

@Controller()
export class EncodingController {
  constructor(
    private readonly workspaces: WorkspaceFactory,
    private readonly parts: FinishedParts,
    private readonly meter: ProgressMeter,
    private readonly broker: Broker,
  ) {}

  @EventPattern<string>(EncodeChunk.subject)
  chunk(@Payload() job: EncodeChunk, @Ctx() work: WorkContext): Promise<void> {
    return this.encode(job, chunkPart(job.index), work, encodeChunkPart(job.index));
  }

  @EventPattern<string>(EncodeAudio.subject)
  audio(@Payload() job: EncodeAudio, @Ctx() work: WorkContext): Promise<void> {
    return this.encode(job, AUDIO_PART, work, encodeAudioPart);
  }

  private async encode(
    { ticket, planKey }: JoinVideo,
    part: string,
    work: WorkContext,
    encoder: PartEncoder,
  ): Promise<void> {
    const workspace = await this.workspaces.open(work);
    const plan = await workspace.readJson(planKey, TranscodePlan);
    const finished = await this.parts.names(ticket);
    if (!finished.has(part)) {
      await this.meter.follow({ ticket, recipe: plan.recipe, part, finished, work }, async (onProgress) =>
        this.parts.record(ticket, part, await encoder(workspace, plan, onProgress)),
      );
    }
    // Two workers that finish together both ask for the join, and the broker keeps one of the two.
    if (await this.parts.isComplete(ticket, plan.recipe))
      await this.broker.publish(JoinVideo, { ticket, planKey });
  }
}
