import { clock, untrusted } from '../ffmpeg/command.js';
import { onBadMedia } from '../ffmpeg/faults.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { audioOf, type AudioTrack, type VideoTrack } from '../inspect/inspect.js';
import type { Span } from '../inspect/timeline.js';
import { stretchesOf } from '../inventory/findings.js';
import { lookClosely } from '../inventory/look-closely.js';
import type { Workable } from '../inventory/rewrap.js';
import { placed, surveySound } from '../inventory/survey.js';
import { isCountable } from '../recipe/picture.js';
import type { Recipe } from '../recipe/recipe.js';

const SAMPLE_SECONDS = 1;
/** Where the samples begin, as shares of a track. */
const PLACES = [0, 0.5, 0.99];
const MOST_DOUBTS = 20;

/**
 * Decodes samples of the tracks that are only copied, which nothing else would ever decode, and the picture wherever
 * there is doubt of it. Without a recipe, all are copied. Resolves to the damage that was found.
 */
export async function checkDecodes(
  context: MediaContext,
  { media, doubts }: Pick<Workable, 'media' | 'doubts'>,
  recipe?: Recipe,
): Promise<Span[]> {
  const video = !recipe || recipe.video?.action === 'copy' ? media.video : undefined;
  const sounds = audioOf(media).filter((_, at) => !recipe || audioOf(recipe)[at]?.action === 'copy');
  const lead = video ?? sounds[0];
  if (!lead) return [];

  const starts = [...new Set(PLACES.map((place) => entryAt(lead, place)))];
  const samples = starts.map((start) => ({ start, end: start + SAMPLE_SECONDS }));
  const doubted = stretchesOf(doubts.map((time) => ({ start: time, end: time }))).slice(0, MOST_DOUBTS);
  const decodes = await decodeSamples(context, media.path, video ? [video, ...sounds] : sounds, starts).then(
    () => true,
    onBadMedia(() => false),
  );

  const suspects = [...doubted, ...(decodes ? [] : samples)];
  return stretchesOf([
    ...(video ? await damageToPicture(context, media.path, video, suspects) : []),
    ...(decodes ? [] : await damageToSound(context, media.path, sounds)),
  ]);
}

async function damageToPicture(
  context: MediaContext,
  path: string,
  video: VideoTrack,
  suspects: readonly Span[],
): Promise<Span[]> {
  const damage: Span[] = [];
  const track = { stream: video.stream.index, start: video.start, countable: isCountable(video.stream) };
  for (const { start, end } of suspects) {
    const keyframe = video.keyframes.findLast((time) => time <= start) ?? video.start;
    damage.push(...(await lookClosely(context, path, track, { start: keyframe, end })).damage);
  }
  return damage;
}

async function damageToSound(
  context: MediaContext,
  path: string,
  sounds: readonly AudioTrack[],
): Promise<Span[]> {
  const damage: Span[] = [];
  for (const { stream, start } of sounds) {
    damage.push(...placed((await surveySound(context, path, stream.index)).undecoded, start));
  }
  return damage;
}

/** A time at which decoding can begin. */
function entryAt(track: VideoTrack | AudioTrack, place: number): number {
  const times = 'keyframes' in track ? track.keyframes : track.times;
  return times[Math.floor(place * times.length)] ?? track.start;
}

async function decodeSamples(
  context: MediaContext,
  path: string,
  tracks: readonly (VideoTrack | AudioTrack)[],
  starts: readonly number[],
): Promise<void> {
  const inputs = starts.map((start, at) =>
    untrusted(path, [
      ['-xerror', '-t', SAMPLE_SECONDS],
      ...(at > 0 ? ['-seek_timestamp', 1, '-ss', clock(start)] : []),
    ]),
  );
  const maps = inputs.flatMap((_, input) => tracks.map(({ stream }) => ['-map', `${input}:${stream.index}`]));
  await runFfmpeg(context, { inputs, outputs: [{ to: '-', options: [...maps, '-f', 'null'] }] });
}
