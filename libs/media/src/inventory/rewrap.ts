import { join } from 'node:path';
import { Failure, type Warning } from '#libs/contracts';
import { warning } from '#libs/formats';
import { checkSound, FILL_GAPS, hearing } from '../check/check-sound.js';
import { steadyOptions } from '../encode/steady-sound.js';
import { untrusted } from '../ffmpeg/command.js';
import { onBadMedia } from '../ffmpeg/faults.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfmpeg } from '../ffmpeg/run-ffmpeg.js';
import { readingOf } from '../inspect/header.js';
import { audioOf, type AudioTrack, inspect, type Media, type VideoTrack } from '../inspect/inspect.js';
import type { Span } from '../inspect/timeline.js';
import { closingFilter, leapsToClose } from './clock.js';
import { type Findings, stretchesOf } from './findings.js';
import { fallsShort, type Inventory } from './inventory.js';
import { placed, type Shape, type TrackSurvey } from './survey.js';

/** A hole this near to a packet that the demuxer doubts is where something was lost. */
const NEAR_SECONDS = 1;

/** A source in a form that can be sought in, and what was seen on the way there. */
export interface Workable extends Findings {
  readonly media: Media;
  /** Times at which the picture may be damaged. */
  readonly doubts: readonly number[];
  readonly shapes: readonly Shape[];
}

/** A file with an index as it is, and the tracks of a recording in Matroska, on one steady clock. */
export async function makeWorkable(context: MediaContext, inventory: Inventory): Promise<Workable> {
  const { media: original, surveys } = inventory;
  if (!surveys) return { media: original, damage: damageIn(original), losses: [], doubts: [], shapes: [] };

  const { media, losses } = await rewrapAsItIs(context, original, surveys).catch(
    onBadMedia(() => rewrap(context, original, surveys, true)),
  );
  if (isMistimed(media, inventory)) throw new Failure('bad_media', 'Its clock could not be mended.');

  const tracks = tracksOf(original).flatMap(({ stream }, at) => {
    const [seen, made] = [surveys.get(stream.index), tracksOf(media)[at]];
    return seen && made ? [{ seen, start: startOf(seen, made) }] : [];
  });
  const doubts = tracks.flatMap(({ seen, start }) => seen.doubts.map((place) => start + place));
  const holes = tracks
    .flatMap(({ seen, start }) => placed(seen.holes, start))
    .filter(({ start, end }) =>
      doubts.some((time) => time > start - NEAR_SECONDS && time < end + NEAR_SECONDS),
    );
  const undecoded = tracks.flatMap(({ seen, start }) => placed(seen.undecoded, start));
  const shapes = (original.video && surveys.get(original.video.stream.index)?.shapes) ?? [];
  return { media, damage: stretchesOf([...holes, ...undecoded, ...damageIn(media)]), losses, doubts, shapes };
}

function isMistimed({ start, end }: Media, { seconds, surveys }: Inventory): boolean {
  const hasLeapt = [...(surveys?.values() ?? [])].some(({ leaps }) => leaps.length > 0);
  return hasLeapt && (fallsShort(end - start, seconds) || fallsShort(seconds, end - start));
}

/** A copy leaves out the frames before the first keyframe, so it may begin later than what was surveyed. */
function startOf(seen: TrackSurvey, made: Span): number {
  return Math.min(made.start, made.end - seen.seconds);
}

function tracksOf(media: Media): (VideoTrack | AudioTrack)[] {
  return [...(media.video ? [media.video] : []), ...audioOf(media)];
}

/** What the packets alone give away. Where a demuxer skipped bytes, the longest wait for a packet is the place. */
function damageIn(media: Media): Span[] {
  const rewinds = audioOf(media).flatMap((track) => track.rewinds);
  if (media.flaw !== 'skipped') return rewinds;
  const times = media.audio?.times ?? media.video?.frames.map(({ time }) => time) ?? [];
  const ends = [...times.slice(1), Math.max(media.end, media.header.format.duration ?? 0)];
  const waits = times.map((start, at) => ({ start, end: ends[at] ?? start }));
  return [...rewinds, waits.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a))];
}

/** Matroska states a track's format once, so a copy is right only if it still sounds as the recording does. */
async function rewrapAsItIs(
  context: MediaContext,
  original: Media,
  surveys: ReadonlyMap<number, TrackSurvey>,
) {
  const rewrapped = await rewrap(context, original, surveys, false);
  for (const [index, { stream, start, end }] of audioOf(rewrapped.media).entries()) {
    await checkSound(context, `heard-${index}`, {
      path: rewrapped.media.path,
      stream: stream.index,
      start,
      end,
    });
  }
  return rewrapped;
}

async function rewrap(
  context: MediaContext,
  original: Media,
  surveys: ReadonlyMap<number, TrackSurvey>,
  decodesSound: boolean,
): Promise<{ media: Media; losses: Warning[] }> {
  const { video, header } = original;
  // Bare AAC has no clock but its first sample rate, so after a change only its samples tell the time.
  const isTimed = !(decodesSound && header.format.format_name === 'aac');
  const to = join(context.folder, isTimed ? 'rewrapped.mkv' : 'rewrapped.flac');
  const sounds = audioOf(original).map(({ stream }) => stream);
  const options = [
    // Only a warning tells of a track that begins after the start of the file.
    ['-loglevel', 'warning', '-c', 'copy'],
    ...tracksOf(original).map(({ stream }) => ['-map', `0:${stream.index}`]),
    // New settings for the decoder must travel with the frames, since Matroska keeps only the first.
    video?.stream.codec_name === 'h264' && surveys.get(video.stream.index)?.renewsHeaders
      ? ['-bsf:v', 'h264_mp4toannexb']
      : [],
    ...sounds.flatMap(({ index, channels, sample_rate }, at) =>
      decodesSound ? steadyOptions(at, sample_rate, surveys.get(index)?.channels || channels, isTimed) : [],
    ),
  ];
  const closed = leapsToClose([...surveys.values()]);
  const input = untrusted(original.path, [
    ...readingOf(header),
    ['-fflags', '+genpts', '-max_error_rate', 1, '-reinit_filter:a', Number(decodesSound)],
    ['-copyts', '-start_at_zero'],
    ...[...surveys.keys()].map((index, at) =>
      closed[at]?.length ? [`-bsf:${index}`, closingFilter(closed[at])] : [],
    ),
  ]);
  const heard = sounds.map(({ index }, at) =>
    hearing(`heard-${at}`, ['-map', `0:${index}`, '-af', FILL_GAPS]),
  );

  const losses: Warning[] = [];
  const onLog = (line: string) => {
    const [, type] = /New (video|audio|subtitle) stream/.exec(line) ?? [];
    const code = type === 'subtitle' ? 'subtitle_missing' : 'track_missing';
    if (type)
      losses.push(warning(code, `A further ${type} track begins midway, and is not in the converted file.`));
  };
  await runFfmpeg(
    context,
    { inputs: [input], outputs: [{ to, options }, ...(decodesSound ? [] : heard)] },
    { onLog },
  );

  const media = await inspect(context, to);
  if (tracksOf(media).length !== tracksOf(original).length) {
    throw new Failure('bad_media', 'A track of the recording could not be read.');
  }
  return { media, losses };
}
