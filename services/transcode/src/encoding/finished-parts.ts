import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { type Attempt, Failure, StagingKey } from '#libs/contracts';
import { ChunkProof, chunksOf, type Recipe } from '#libs/media';
import { Claims } from '#libs/messaging';
import { AUDIO_PART, chunkPart, partsOf } from '../workspace/transcode-plan.js';

const EncodedAudio = z.object({ key: StagingKey });
const EncodedChunk = z.object({ key: StagingKey, proof: ChunkProof });
export type EncodedAudio = z.infer<typeof EncodedAudio>;
export type EncodedChunk = z.infer<typeof EncodedChunk>;

export interface EncodedParts {
  readonly chunks: readonly EncodedChunk[];
  readonly audio?: EncodedAudio;
}

const FOLDER = 'encoded';

/** Which parts of a video are encoded, and where they lie. Of two workers on one part, the first to finish wins. */
@Injectable()
export class FinishedParts {
  constructor(private readonly claims: Claims) {}

  async record(attempt: Attempt, part: string, encoded: EncodedAudio | EncodedChunk): Promise<void> {
    await this.claims.create(attempt, `${FOLDER}.${part}`, encoded);
  }

  async names(attempt: Attempt): Promise<Set<string>> {
    return new Set(await this.claims.namesIn(attempt, FOLDER));
  }

  async isComplete(attempt: Attempt, recipe: Recipe): Promise<boolean> {
    const finished = await this.names(attempt);
    return partsOf(recipe).every((part) => finished.has(part));
  }

  async collect(attempt: Attempt, recipe: Recipe): Promise<EncodedParts> {
    const read = async <S extends z.ZodType>(part: string, schema: S) => {
      const encoded = await this.claims.get(attempt, `${FOLDER}.${part}`, schema);
      if (!encoded) throw new Failure('incomplete', `The broker has lost its record of ${part}.`);
      return encoded;
    };
    return {
      chunks: await Promise.all(chunksOf(recipe).map((_, index) => read(chunkPart(index), EncodedChunk))),
      audio: recipe.audio?.action === 'encode' ? await read(AUDIO_PART, EncodedAudio) : undefined,
    };
  }
}
