import { Controller } from '@nestjs/common';
import { Ctx, EventPattern, Payload } from '@nestjs/microservices';
import { EncodeAudio, EncodeChunk, Failure, JoinVideo } from '#libs/contracts';
import { warning } from '#libs/formats';
import { audioOf, chunksOf, encodeAudio, encodeChunk, isBadMedia } from '#libs/media';
import { Broker, type WorkContext } from '#libs/messaging';
import { counter } from '#libs/runtime/service';
import { convertOr } from '../workspace/convert-or.js';
import { audioPart, chunkPart, TranscodePlan } from '../workspace/transcode-plan.js';
import { type Workspace, WorkspaceFactory } from '../workspace/workspace.js';
import { type AudioPart, type EncodedChunk, FinishedParts, GIVEN_UP } from './finished-parts.js';
import { ProgressMeter } from './progress.meter.js';

/** Encodes one part of a plan, from staging to staging. */
type PartEncoder = (
  workspace: Workspace,
  plan: TranscodePlan,
  onProgress: (fraction: number) => void,
) => Promise<AudioPart | EncodedChunk>;

const PART = { kind: 'media', contentType: 'application/octet-stream' } as const;

function encodeChunkPart(index: number): PartEncoder {
  return async (workspace, { source, recipe }, onProgress) => {
    const { video } = recipe;
    const chunk = chunksOf(recipe)[index];
    if (video?.action !== 'encode' || !chunk) throw new Error(`The plan has no chunk ${index}.`);
    const { path, proof } = await workspace.reach(source, (address) =>
      measured(chunk, encodeChunk(workspace.context, { source: address, video, chunk }, onProgress)),
    );
    return { key: path && (await workspace.stage(path, PART)).key, proof };
  };
}

function encodeAudioPart(index: number): PartEncoder {
  return async (workspace, { source, recipe }, onProgress) => {
    const audio = audioOf(recipe)[index];
    if (audio?.action !== 'encode') throw new Error(`The plan has no audio track ${index} to encode.`);
    try {
      const { path, proof } = await workspace.reach(source, (address) =>
        encodeAudio(workspace.context, { source: address, audio, origin: recipe.origin }, onProgress),
      );
      return { key: (await workspace.stage(path, PART)).key, proof };
    } catch (error) {
      if (index === 0 || !isBadMedia(error)) throw error;
      const name = audio.title ?? `track ${audio.stream + 1}`;
      return {
        loss: warning('track_missing', `The converted file lacks the audio of ${name}. ${error.message}`),
      };
    }
  };
}

const mediaSeconds = counter('reprise_encoded_media_seconds_total', 'Seconds of video that were encoded.');
const spentSeconds = counter('reprise_encoding_seconds_total', 'Seconds that slots spent encoding them.');

/** The ratio of the two counters is the speed of one slot, in times real time. */
export async function measured<T>(chunk: { start: number; end: number }, encoding: Promise<T>): Promise<T> {
  const startedAt = performance.now();
  const result = await encoding;
  mediaSeconds.inc(chunk.end - chunk.start);
  spentSeconds.inc((performance.now() - startedAt) / 1000);
  return result;
}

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
    return this.encode(job, audioPart(job.index), work, encodeAudioPart(job.index));
  }

  private async encode(
    { ticket, planKey }: JoinVideo,
    part: string,
    work: WorkContext,
    encoder: PartEncoder,
  ): Promise<void> {
    const join = () => this.broker.publish(JoinVideo, { ticket, planKey });
    const finished = await this.parts.names(ticket);
    if (finished.has(GIVEN_UP)) return join();

    try {
      const workspace = await this.workspaces.open(work);
      const plan = await workspace.readJson(planKey, TranscodePlan);
      const { recipe } = plan;
      const encode = () =>
        this.meter.follow({ ticket, recipe, part, finished, work }, async (onProgress) =>
          this.parts.record(ticket, part, await encoder(workspace, plan, onProgress)),
        );
      if (!finished.has(part)) await convertOr(work, encode, (reason) => this.parts.giveUp(ticket, reason));
      // Two workers that finish together both ask for the join, and the broker keeps one of the two.
      if (await this.parts.isComplete(ticket, recipe)) await join();
    } catch (error) {
      // Once the original is archived instead, staging is cleared under the parts that are still running.
      if (!(error instanceof Failure) || (await this.parts.whyGivenUp(ticket)) === undefined) throw error;
    }
  }
}
