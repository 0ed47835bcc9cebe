import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { type Attempt, Failure, StagingKey, Warning } from '#libs/contracts';
import { audioOf, AudioProof, ChunkProof, chunksOf, type Recipe } from '#libs/media';
import { Claims } from '#libs/messaging';
import { audioPart, chunkPart, partsOf } from '../workspace/transcode-plan.js';

/** Release 0.1.0 gave no proof of the sound. */
const EncodedAudio = z.object({ key: StagingKey, proof: AudioProof.optional() });
/** A further track that cannot be encoded, such as a phone's spatial sound, does not cost the whole conversion. */
const LostAudio = z.object({ loss: Warning });
const AudioPart = z.union([EncodedAudio, LostAudio]);
/** A chunk of which no frame could be decoded has no file. */
const EncodedChunk = z.object({ key: StagingKey.optional(), proof: ChunkProof });
export type AudioPart = z.infer<typeof AudioPart>;
export type EncodedChunk = z.infer<typeof EncodedChunk>;

export interface EncodedParts {
  readonly chunks: readonly EncodedChunk[];
  /** By the track's place in the recipe. */
  readonly audio: readonly (AudioPart | undefined)[];
}

const FOLDER = 'encoded';
/** It lies among the parts, so that the one question which each worker asks tells of it too. */
export const GIVEN_UP = 'given-up';

/** Which parts of a video are encoded, and where they lie. Of two workers on one part, the first to finish wins. */
@Injectable()
export class FinishedParts {
  constructor(private readonly claims: Claims) {}

  async record(attempt: Attempt, part: string, encoded: AudioPart | EncodedChunk): Promise<void> {
    await this.claims.create(attempt, `${FOLDER}.${part}`, encoded);
  }

  /** Says that a part cannot be made, and so that no other is worth making. */
  async giveUp(attempt: Attempt, reason: string): Promise<void> {
    await this.claims.create(attempt, `${FOLDER}.${GIVEN_UP}`, reason);
  }

  whyGivenUp(attempt: Attempt): Promise<string | undefined> {
    return this.claims.get(attempt, `${FOLDER}.${GIVEN_UP}`, z.string());
  }

  async names(attempt: Attempt): Promise<Set<string>> {
    return new Set(await this.claims.namesIn(attempt, FOLDER));
  }

  async isComplete(attempt: Attempt, recipe: Recipe): Promise<boolean> {
    const finished = await this.names(attempt);
    return finished.has(GIVEN_UP) || partsOf(recipe).every((part) => finished.has(part));
  }

  async collect(attempt: Attempt, recipe: Recipe): Promise<EncodedParts> {
    const read = async <S extends z.ZodType>(part: string, schema: S) => {
      const encoded = await this.claims.get(attempt, `${FOLDER}.${part}`, schema);
      if (!encoded) throw new Failure('incomplete', `The broker has lost its record of ${part}.`);
      return encoded;
    };
    return {
      chunks: await Promise.all(chunksOf(recipe).map((_, index) => read(chunkPart(index), EncodedChunk))),
      audio: await Promise.all(
        audioOf(recipe).map(async ({ action }, index) =>
          action === 'encode' ? read(audioPart(index), AudioPart) : undefined,
        ),
      ),
    };
  }
}
