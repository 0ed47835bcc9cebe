import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { EncodeAudio, EncodeChunk, JoinVideo } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { AUDIO_PART, chunkPart, Plan } from '../planning/plan.js';
import { Workshops } from '../workshop/workshops.js';
import { encodeAudioPart, encodeChunkPart, type PartEncoder } from './encode-part.js';
import { Ledger } from './ledger.js';
import { ProgressMeter } from './progress.meter.js';

@Controller()
export class EncodingController {
  constructor(
    private readonly workshops: Workshops,
    private readonly ledger: Ledger,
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
    const workshop = await this.workshops.open(work);
    const plan = await workshop.readJson(planKey, Plan);
    const finished = await this.ledger.finished(ticket);
    if (!finished.has(part)) {
      await this.meter.follow({ ticket, recipe: plan.recipe, part, finished, work }, async (onProgress) =>
        this.ledger.record(ticket, part, await encoder(workshop, plan, onProgress)),
      );
    }
    // Two workers that finish together both ask for the join, and the broker keeps one of the two.
    if (await this.ledger.isComplete(ticket, plan.recipe))
      await this.broker.publish(JoinVideo, { ticket, planKey });
  }
}
