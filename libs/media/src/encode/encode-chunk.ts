import { join } from 'node:path';
import { z } from 'zod';
import type { Failure, Warning } from '#libs/contracts';
import { warning } from '#libs/formats';
import { checkDecoded, checkEncoded, isWhole } from '../check/check-chunk.js';
import { type Glimpse, glimpsesOf, readGlimpses } from '../check/glimpses.js';
import { onBadMedia } from '../ffmpeg/faults.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { inspect } from '../inspect/inspect.js';
import { fingerprintOf } from '../inspect/timeline.js';
import { Findings } from '../inventory/findings.js';
import { type CloseLook, lookClosely } from '../inventory/look-closely.js';
import type { VideoEncoding } from '../recipe/recipe.js';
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
  ...Findings.shape,
});
export type ChunkProof = z.infer<typeof ChunkProof>;

type OnProgress = (fraction: number) => void;

interface Encoded extends Findings {
  /** Glimpses of the source frames that the encoder was given. */
  readonly source: readonly Glimpse[];
  readonly still: boolean;
}

/** Encodes one chunk, decodes it again, and holds it against the source. One with no frame left has no file. */
export async function encodeChunk(
  context: MediaContext,
  task: ChunkTask,
  onProgress: OnProgress = () => undefined,
): Promise<{ path?: string; proof: ChunkProof }> {
  const { video, chunk } = task;
  const { source, still, ...findings } = await encodeWhole(context, task, onProgress).catch(
    onBadMedia((failure) => salvage(context, task, failure, onProgress)),
  );
  const proof = {
    packets: 0,
    fingerprint: '',
    start: 0,
    sourceFrames: source.length,
    similarity: 1,
    ...findings,
  };
  if (source.length === 0) return { proof };

  const path = join(context.folder, chunkFileName(video));
  const similarity = checkEncoded({ still }, chunk, source, await glimpsesOf(context, path));
  const { packets = [], start = 0 } = (await inspect(context, path)).video ?? {};
  return {
    path,
    proof: { ...proof, packets: packets.length, fingerprint: fingerprintOf(packets), start, similarity },
  };
}

async function encodeWhole(context: MediaContext, task: ChunkTask, onProgress: OnProgress): Promise<Encoded> {
  const { video, chunk } = task;
  const source = await runPasses(context, task, onProgress).catch(
    onBadMedia((failure) => {
      if (chunk.keyframe <= video.start) throw failure;
      const keyframe = chunk.keyframe - SECOND_TRY_SECONDS;
      return runPasses(context, { ...task, chunk: { ...chunk, keyframe } }, onProgress);
    }),
  );
  return { source, still: video.still, damage: [], losses: [] };
}

/** Finds out what is wrong with the source here, and encodes all that can be decoded of it. */
async function salvage(
  context: MediaContext,
  task: ChunkTask,
  failure: Failure,
  onProgress: OnProgress,
): Promise<Encoded> {
  const { video, chunk } = task;
  const seen = await lookClosely(context, task.source, video, { start: chunk.keyframe, end: chunk.end });
  const losses = shrunkLosses(video, seen.largest);
  // A source with nothing wrong leaves our own tools to blame.
  if (seen.damage.length === 0 && losses.length === 0) throw failure;

  const damage = seen.damage.filter(({ start, end }) => end > chunk.start && start < chunk.end);
  const isLost = !seen.decoded.some((time) => time >= chunk.start && time < chunk.end);
  // Dropping repeats counts on the chunk's last frame, which may be one of those that are lost.
  const lenient = { ...task, video: { ...video, still: false }, isLenient: true };
  const source = await runPasses(context, lenient, onProgress).catch(
    onBadMedia((refusal) => {
      if (isLost) return [];
      throw refusal;
    }),
  );
  if (damage.length === 0 && !isWhole(video, chunk, source))
    damage.push({ start: chunk.start, end: chunk.end });
  return { source, still: false, damage, losses };
}

function shrunkLosses({ largest }: VideoEncoding, seen: CloseLook['largest']): Warning[] {
  if (!largest || (seen.width <= largest.width && seen.height <= largest.height)) return [];
  const message = `The picture changes its size midway, and is shrunk there to fit ${largest.width}×${largest.height}.`;
  return [warning('detail_lost', message)];
}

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
  if (!task.isLenient) checkDecoded(video, chunk, source);
  if (passes === 2) await run(2, FIRST_PASS_SHARE, 1);
  return source;
}
