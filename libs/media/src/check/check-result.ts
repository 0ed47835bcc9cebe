import { Failure } from '#libs/contracts';
import type { ChunkProof } from '../encode/encode-chunk.js';
import { type Media, shownSize, type VideoTrack } from '../inspect/inspect.js';
import { fingerprintOf } from '../inspect/timeline.js';
import { colourOf } from '../recipe/picture.js';
import type { Recipe, VideoCopy, VideoEncoding } from '../recipe/recipe.js';

/** Audio comes in packets of up to a tenth of a second, and encoders pad the last. */
const AUDIO_SLACK_SECONDS = 0.15;
const DRIFT_SLACK_SECONDS = 0.005;

type Figures = Record<string, number | boolean>;

/** Holds the finished file against its recipe, and returns what was measured. Nothing is decoded. */
export function checkResult(recipe: Recipe, proofs: readonly ChunkProof[], result: Media): Figures {
  const { video } = recipe;
  const figures = { duration: rounded(result.end - result.start), ...checkAudio(recipe, result) };
  if (!video) return figures;
  if (!result.video) throw refusal('it has no video');
  return {
    ...figures,
    frames: result.video.frames.length,
    ...(video.action === 'copy' ? checkCopy(video, result.video) : checkChunks(video, proofs, result.video)),
  };
}

function checkCopy(video: VideoCopy, made: VideoTrack): Figures {
  if (fingerprintOf(made.packets) !== video.fingerprint) {
    throw refusal(`its ${made.packets.length} video packets are not the source's ${video.packets}`);
  }
  return { packetsIdentical: true };
}

/** Each chunk was held against the source where it was made. Here it must be whole, and in its place. */
function checkChunks(video: VideoEncoding, proofs: readonly ChunkProof[], made: VideoTrack): Figures {
  let position = 0;
  let drift = 0;
  for (const [index, chunk] of video.chunks.entries()) {
    const name = `chunk ${index + 1} of ${video.chunks.length}`;
    const proof = proofs[index];
    const packets = made.packets.slice(position, position + (proof?.packets ?? 0));
    if (!packets[0] || fingerprintOf(packets) !== proof?.fingerprint) {
      throw refusal(`${name} is missing, cut short or out of place`);
    }
    const late = packets[0].time - made.start - (chunk.start - video.start);
    if (Math.abs(late) > DRIFT_SLACK_SECONDS + proof.start + (proofs[0]?.start ?? 0)) {
      throw refusal(`${name} is ${rounded(late)} s out of time`);
    }
    drift = Math.max(drift, Math.abs(late));
    position += packets.length;
  }
  if (position !== made.packets.length) throw refusal('it has frames that belong to no chunk');
  checkPicture(video, made);
  return {
    chunks: proofs.length,
    sourceFrames: proofs.reduce((sum, { sourceFrames }) => sum + sourceFrames, 0),
    lowestSimilarity: rounded(proofs.reduce((lowest, { similarity }) => Math.min(lowest, similarity), 1)),
    largestDrift: rounded(drift),
  };
}

function checkPicture({ picture }: VideoEncoding, { stream }: VideoTrack): void {
  const { width, height } = shownSize(stream);
  if (width !== picture.width || height !== picture.height) {
    throw refusal(`its picture is ${width}×${height}, not ${picture.width}×${picture.height}`);
  }
  const colour = colourOf(stream);
  const lost = (['transfer', 'primaries'] as const).find(
    (tag) => picture.colour[tag] !== undefined && picture.colour[tag] !== colour[tag],
  );
  if (lost) throw refusal(`it lost its colour ${lost}`);
}

/** The sound must end as long after the first frame as it does in the source. */
function checkAudio({ audio, video, origin }: Recipe, result: Media): Figures {
  if (!audio) return {};
  if (!result.audio) throw refusal('it has no audio');
  const { channels } = result.audio.stream;
  if (channels !== audio.channels) throw refusal(`it has ${channels} of ${audio.channels} audio channels`);
  const late = result.audio.end - (result.video?.start ?? 0) - (audio.end - (video?.start ?? origin));
  if (Math.abs(late) > AUDIO_SLACK_SECONDS) throw refusal(`its audio ends ${rounded(late)} s out of time`);
  return { audioOffset: rounded(late) };
}

/** `incomplete` earns the request another attempt, in which every part is made anew. */
function refusal(fault: string): Failure {
  return new Failure('incomplete', `The transcoded file was not published, because ${fault}.`);
}

function rounded(figure: number): number {
  return Math.round(figure * 1000) / 1000 || 0;
}
