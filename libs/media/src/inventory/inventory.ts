import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Failure } from '#libs/contracts';
import { untrusted } from '../ffmpeg/command.js';
import { cutShort, notMedia } from '../ffmpeg/faults.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { type Header, readHeader, readingOf } from '../inspect/header.js';
import { audioOf, inspect, type Media, shownSize } from '../inspect/inspect.js';
import { canvasFor } from '../recipe/picture.js';
import { leapsToClose, sumOf } from './clock.js';
import { withOnePicturePid } from './picture-pid.js';
import { type Shape, survey, surveySound, TrackSurvey } from './survey.js';

export interface Limits {
  readonly maxSeconds: number;
  /** Of the picture's longer side, in pixels. */
  readonly maxSide: number;
}

/** Formats whose header states the length. For the others ffprobe only estimates it. */
const STATES_LENGTH = /^(mov,|matroska,|flv$|flac$)/;
const INDEXED = /^(mov|matroska),/;
/** These can be joined end to end, so even sound alone may change its format or its clock midway. */
const STREAMED = /^(mpegts|flv|mpeg|aac)$/;
/** Up to here, ffprobe has only guessed at the format. */
const GUESSED_SCORE = 25;
/** Frames are stored out of their order by less than this. */
const REORDERED_SECONDS = 0.5;
const HEAD_BYTES = 65_536;

/** All that a source holds, over its whole length. */
export interface Inventory {
  readonly media: Media;
  /** By its packets, without the leaps of its clock. */
  readonly seconds: number;
  /** Of a recording: what each track does, by stream index. A file with an index shows that as it is encoded. */
  readonly surveys?: ReadonlyMap<number, TrackSurvey>;
  /** Why the file is known to have lost its end. */
  readonly cutShort?: string;
}

/** Refuses a source that is not media, or is past the limits. Of one whose index was cut off, nothing can be told. */
export async function takeInventory(
  context: MediaContext,
  path: string,
  limits: Limits,
): Promise<Inventory | undefined> {
  const header = await readHeader(context, path).catch(async (error: unknown) => {
    if (!(error instanceof Failure) || error.code !== 'incomplete') throw error;
    const head = await buffer(createReadStream(path, { end: HEAD_BYTES }));
    if (head.includes('mdat')) return undefined;
    throw error;
  });
  if (!header) return undefined;
  refuseLarge(header, limits);

  const media = await withSteadyPicture(context, await inspect(context, path, header));
  if (!media.video && !media.audio) {
    throw media.flaw === 'cut-short'
      ? cutShort()
      : new Failure('bad_media', 'The file holds no video and no audio.');
  }
  if (header.format.probe_score <= GUESSED_SCORE) await refuseNoise(context, media);

  const surveys = isRecording(media) ? await surveyTracks(context, media) : undefined;
  const tracks = [...(surveys?.values() ?? [])];
  for (const shape of tracks.flatMap(({ shapes }) => shapes)) refuseWide(shape, limits);
  const seconds = lengthOf(media, tracks);
  refuseLong(seconds, limits);
  return { media, seconds, surveys, cutShort: whyCutShort(media, seconds) };
}

/** The shorter side of the picture where it is largest, which is what a cap is held against. */
export function heightOf({ media: { video }, surveys }: Inventory): number | undefined {
  if (!video) return undefined;
  const shapes = surveys?.get(video.stream.index)?.shapes ?? [];
  const { width, height } = shownSize(canvasFor(video.stream, shapes));
  return Math.min(width, height) || undefined;
}

/** A picture that has moved to another PID shows as a frame that comes long after its time. */
async function withSteadyPicture(context: MediaContext, media: Media): Promise<Media> {
  const { header, path, video } = media;
  const hasOnePicture = header.streams.filter(({ codec_type }) => codec_type === 'video').length === 1;
  if (header.format.format_name !== 'mpegts' || !hasOnePicture) return media;
  const stepsBack = video?.packets.some(
    ({ time }, at, all) => time < (all[at - 1]?.time ?? time) - REORDERED_SECONDS,
  );
  const steadied = stepsBack && (await withOnePicturePid(context, path));
  return steadied ? inspect(context, steadied, header) : media;
}

/** A recording has no index to seek by, and its timestamps may be missing or start again midway. */
function isRecording({ header, video, audio }: Media): boolean {
  const name = header.format.format_name;
  return !INDEXED.test(name) && (video !== undefined || STREAMED.test(name) || audio?.rewinds.length !== 0);
}

async function surveyTracks(context: MediaContext, media: Media): Promise<Map<number, TrackSurvey>> {
  const tracks = new Map(audioOf(media).map(({ stream }) => [stream.index, new TrackSurvey(true)]));
  if (media.video) tracks.set(media.video.stream.index, new TrackSurvey(false));
  await survey(context, untrusted(media.path, readingOf(media.header)), tracks);
  return tracks;
}

function lengthOf(media: Media, tracks: readonly TrackSurvey[]): number {
  const closed = leapsToClose(tracks);
  // A clock that wraps is read as beginning before zero, where a file with an index has only what is never played.
  const starts =
    tracks.length > 0 ? [media.video, ...audioOf(media)].map((track) => track?.start ?? Infinity) : [];
  if (closed.flat().length === 0) return media.end - Math.min(media.start, ...starts);
  return Math.max(
    ...tracks.map(({ seconds, leaps }, at) => seconds + sumOf(leaps) - sumOf(closed[at] ?? [])),
  );
}

function whyCutShort(
  { header: { format, streams }, flaw, ends }: Media,
  seconds: number,
): string | undefined {
  const held = Math.max(seconds, ...ends.values());
  // The stated length is that of the longest track, and ffprobe shows no packet of one that holds chapters.
  const isMeasured = streams.every(({ index, codec_type }) => codec_type !== 'data' || ends.has(index));
  const stated = isMeasured && STATES_LENGTH.test(format.format_name) ? (format.duration ?? 0) : 0;
  if (fallsShort(held, stated)) {
    return `The file is cut short: it holds ${held.toFixed(1)} s, but its header says ${stated.toFixed(1)} s.`;
  }
  return flaw === 'cut-short' ? `The file is cut short at ${held.toFixed(1)} s.` : undefined;
}

/** Sites round their lengths, and a last frame may be held for a while. */
export function fallsShort(seconds: number, expected: number): boolean {
  return expected - seconds > Math.max(3, expected * 0.05);
}

/** Any bytes may hold a few that look like the start of a frame of sound. */
async function refuseNoise(context: MediaContext, { path, video, audio }: Media): Promise<void> {
  if (video) {
    if (video.stream.width === 0 && !audio) throw notMedia();
  } else if (audio && (await surveySound(context, path, audio.stream.index)).channels === 0) throw notMedia();
}

function refuseLarge({ streams, format }: Header, limits: Limits): void {
  for (const stream of streams) refuseWide(stream, limits);
  if (INDEXED.test(format.format_name)) refuseLong(format.duration ?? 0, limits);
}

function refuseWide({ width, height }: Pick<Shape, 'width' | 'height'>, { maxSide }: Limits): void {
  if (Math.max(width, height) <= maxSide) return;
  throw new Failure(
    'too_large',
    `The picture is ${width}×${height}, and REPRISE_TRANSCODE_MAX_SIDE allows ${maxSide} a side.`,
  );
}

function refuseLong(seconds: number, { maxSeconds }: Limits): void {
  if (seconds <= maxSeconds) return;
  throw new Failure(
    'too_large',
    `The video lasts ${Math.ceil(seconds)} s, and REPRISE_TRANSCODE_MAX_SECONDS allows ${maxSeconds}.`,
  );
}
