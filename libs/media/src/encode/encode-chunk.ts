import { join } from 'node:path';
import { z } from 'zod';
import { Failure } from '#libs/contracts';
import { checkDecoded, checkEncoded } from '../check/check-chunk.js';
import { type Glimpse, glimpsesOf, readGlimpses } from '../check/glimpses.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { inspect } from '../inspect/inspect.js';
import { fingerprintOf } from '../inspect/timeline.js';
import { chunkFileName, type ChunkTask, passCommand } from './chunk-command.js';
import { encoderFor } from './codecs.js';

/** How much earlier to start decoding when a keyframe proves not to be one. */
const SECOND_TRY_SECONDS = 30;
/** The first of two passes only gathers statistics. */
const FIRST_PASS_SHARE = 0.1;

/** What a chunk's worker vouches for, so that the check after the join need decode nothing. */
export const ChunkProof = z.object({
  packets: z.int(),
  fingerprint: z.string(),
  start: z.number().describe('The time of its first frame, counted from the start of the chunk.'),
  sourceFrames: z.int(),
  similarity: z.number(),
});
export type ChunkProof = z.infer<typeof ChunkProof>;

type OnProgress = (fraction: number) => void;

/** Encodes one chunk, decodes it again, and holds it against the source. */
export async function encodeChunk(
  context: MediaContext,
  task: ChunkTask,
  onProgress: OnProgress = () => undefined,
): Promise<{ path: string; proof: ChunkProof }> {
  const { video, chunk } = task;
  const source = await runPasses(context, task, onProgress).catch((error: unknown) => {
    if (!(error instanceof Failure) || chunk.keyframe <= video.start) throw error;
    const keyframe = chunk.keyframe - SECOND_TRY_SECONDS;
    return runPasses(context, { ...task, chunk: { ...chunk, keyframe } }, onProgress);
  });

  const path = join(context.folder, chunkFileName(video));
  const similarity = checkEncoded(video, chunk, source, await glimpsesOf(context, path));
  const { packets = [], start = 0 } = (await inspect(context, path)).video ?? {};
  const fingerprint = fingerprintOf(packets);
  return {
    path,
    proof: { packets: packets.length, fingerprint, start, sourceFrames: source.length, similarity },
  };
}

/** Resolves to glimpses of the source frames that the encoder was given. */
async function runPasses(context: MediaContext, task: ChunkTask, onProgress: OnProgress): Promise<Glimpse[]> {
  const { video, chunk } = task;
  const run = (pass: 1 | 2, from: number, to: number) =>
    runFfmpeg(context, passCommand(task, pass), {
      quietSeconds: chunk.start - chunk.keyframe,
      onProgress: (seconds) =>
        onProgress(from + (to - from) * Math.min(1, seconds / (chunk.end - chunk.start))),
    });

  const { passes } = encoderFor(video);
  await run(1, 0, passes === 1 ? 1 : FIRST_PASS_SHARE);
  const source = await readGlimpses(context, 'source');
  checkDecoded(video, chunk, source);
  if (passes === 2) await run(2, FIRST_PASS_SHARE, 1);
  return source;
}
