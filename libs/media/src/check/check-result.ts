import { Failure } from '#libs/contracts';
import type { ChunkProof } from '../encode/encode-chunk.js';
import { audioOf, type Media, shownSize, type VideoTrack } from '../inspect/inspect.js';
import { fingerprintOf } from '../inspect/timeline.js';
import { colourOf } from '../recipe/picture.js';
import type { Recipe, VideoCopy, VideoEncoding } from '../recipe/recipe.js';

/** Audio comes in packets of up to a tenth of a second, and encoders pad the last. */
const AUDIO_SLACK_SECONDS = 0.15;
const DRIFT_SLACK_SECONDS = 0.005;
/** Containers differ in whether the samples that start a decoder count as time. */
const MARK_SLACK_SECONDS = 0.06;

type Figures = Record<string, number | boolean>;

/** Holds the finished file against its recipe, and returns what was measured. Nothing is decoded. */
export function checkResult(recipe: Recipe, proofs: readonly ChunkProof[], result: Media): Figures {
  const { video } = recipe;
  if (result.flaw) throw refusal('it cannot be read to its end');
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
    if (Math.abs(late) > DRIFT_SLACK_SECONDS) {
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

/** Each track must end as long after the first frame as it does in the source. */
function checkAudio(recipe: Recipe, result: Media): Figures {
  const [wanted, made] = [audioOf(recipe), audioOf(result)];
  const shift = (result.video?.start ?? 0) - (recipe.video?.start ?? recipe.origin);
  const offsets = wanted.map((audio, index) => {
    const track = made[index];
    if (!track) throw refusal(`it has ${made.length} of ${wanted.length} audio tracks`);
    const { channels } = track.stream;
    if (channels !== audio.channels) throw refusal(`it has ${channels} of ${audio.channels} audio channels`);
    const late = track.end - shift - audio.end;
    if (Math.abs(late) > AUDIO_SLACK_SECONDS) throw refusal(`its audio ends ${rounded(late)} s out of time`);

    for (const { time, checksum } of audio.action === 'copy' ? audio.marks : []) {
      const isThere = (at: number, place: number) =>
        Math.abs(at - shift - time) <= MARK_SLACK_SECONDS && track.checksums[place] === checksum;
      if (!track.times.some(isThere)) throw refusal(`its audio at ${rounded(time)} s is not the source's`);
    }
    return rounded(late);
  });
  const [audioOffset] = offsets;
  return audioOffset === undefined ? {} : { audioOffset, audioTracks: offsets.length };
}

function refusal(fault: string): Failure {
  return new Failure('bad_media', `The converted file failed its check, because ${fault}.`);
}

export function rounded(figure: number): number {
  return Math.round(figure * 1000) / 1000 || 0;
}
