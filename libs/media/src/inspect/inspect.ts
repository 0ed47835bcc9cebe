import type { Chapter, MediaFacts } from '#libs/contracts';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { type Header, readHeader, type Stream } from './header.js';
import { type Contents, readPackets, type Sound } from './packets.js';
import { type Span, type Timeline, timelineOf } from './timeline.js';

export interface VideoTrack extends Timeline {
  readonly stream: Stream;
}

export interface AudioTrack extends Sound {
  readonly stream: Stream;
}

/** A media file, as measured. Its span is that of its picture and all its sound. */
export interface Media extends Span, Pick<Contents, 'ends' | 'flaw'> {
  readonly path: string;
  readonly header: Header;
  readonly video?: VideoTrack;
  /** The track that a player picks. */
  readonly audio?: AudioTrack;
  readonly moreAudio?: readonly AudioTrack[];
}

export async function inspect(context: MediaContext, path: string, known?: Header): Promise<Media> {
  const header = known ?? (await readHeader(context, path));
  const contents = await readPackets(context, path, header);
  const video = mainVideo(header.streams, contents);
  const [audio, ...moreAudio] = audioTracks(header.streams, contents);
  const { ends, flaw } = contents;
  return { path, header, video, audio, moreAudio, ends, flaw, ...spanOf([video, audio, ...moreAudio]) };
}

/** Every track of sound in a file or a recipe, the main one first. */
export function audioOf<Track>({
  audio,
  moreAudio = [],
}: {
  audio?: Track;
  moreAudio?: readonly Track[];
}): Track[] {
  return audio ? [audio, ...moreAudio] : [];
}

export function spanOf(tracks: readonly (Span | undefined)[]): Span {
  const present = tracks.filter((track) => track !== undefined);
  if (present.length === 0) return { start: 0, end: 0 };
  return {
    // Opus and AAC begin a little before zero, with samples that are never played.
    start: Math.max(0, Math.min(...present.map(({ start }) => start))),
    end: Math.max(...present.map(({ end }) => end)),
  };
}

/** The track with the most frames. ffmpeg would take the largest, which may be a cover or a phone's photo. */
function mainVideo(streams: readonly Stream[], { pictures }: Contents): VideoTrack | undefined {
  const tracks = streams.flatMap((stream) => {
    const timeline = !stream.disposition.attached_pic && timelineOf(pictures.get(stream.index) ?? []);
    return timeline ? [{ stream, ...timeline }] : [];
  });
  return tracks.sort((a, b) => b.frames.length - a.frames.length)[0];
}

function audioTracks(streams: readonly Stream[], { sounds }: Contents): AudioTrack[] {
  return streams
    .flatMap((stream) => {
      const sound = sounds.get(stream.index);
      return sound && stream.channels > 0 ? [{ stream, ...sound }] : [];
    })
    .sort((a, b) => b.stream.disposition.default - a.stream.disposition.default);
}

export function rotationOf(stream: Stream): number {
  return stream.side_data_list.find(({ rotation }) => rotation)?.rotation ?? 0;
}

export function isTurned(stream: Stream): boolean {
  return Math.abs(rotationOf(stream)) % 180 === 90;
}

/** The size that a player shows: upright, with square pixels. */
export function shownSize(stream: Stream): { width: number; height: number } {
  const [width, height] = [Math.round(stream.width * stream.sample_aspect_ratio), stream.height];
  return isTurned(stream) ? { width: height, height: width } : { width, height };
}

export function factsOf({ video, audio, start, end }: Media): MediaFacts {
  return {
    duration: Math.round((end - start) * 1000) / 1000,
    ...(video ? shownSize(video.stream) : { width: null, height: null }),
    videoCodec: video?.stream.codec_name ?? null,
    audioCodec: audio?.stream.codec_name ?? null,
  };
}

/** The file's own chapters, counted from its start. */
export function chaptersOf({ header, start }: Media): Chapter[] {
  return header.chapters.map(({ start_time, end_time, tags }, index) => ({
    start: Math.max(0, start_time - start),
    end: Math.max(0, end_time - start),
    title: tags.title ?? `Chapter ${index + 1}`,
  }));
}
