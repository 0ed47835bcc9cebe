// What a media file says of itself. MediaInfo runs in this process, since starting ffprobe would cost more than all the rest.
import { open } from 'node:fs/promises';
import type { MediaInfo } from 'mediainfo.js';
import { z } from 'zod';
import type { Chapter, MediaFacts } from '#libs/contracts';

export interface MediaHeader {
  /** Left out unless the header can be taken at its word. */
  readonly facts?: MediaFacts;
  readonly seconds?: number;
  readonly tags: {
    readonly title?: string;
    readonly artist?: string;
    readonly date?: string;
    readonly description?: string;
    /** The tags that may hold its address. */
    readonly addresses: readonly string[];
    readonly tubeArchivist?: string;
  };
  readonly chapters: Chapter[];
  readonly cover?: Buffer;
}

/** Containers that state their length. A transport stream's is an estimate, and its format may change part-way. */
const STATES_LENGTH = ['MPEG-4', 'Matroska', 'WebM', 'Ogg', 'FLAC', 'MPEG Audio'];
/** ffprobe's name for each, which is what manifests hold. */
const CODECS: Readonly<Record<string, string>> = {
  AVC: 'h264',
  HEVC: 'hevc',
  VP8: 'vp8',
  VP9: 'vp9',
  AV1: 'av1',
  AAC: 'aac',
  Opus: 'opus',
  Vorbis: 'vorbis',
  FLAC: 'flac',
  'AC-3': 'ac3',
  'E-AC-3': 'eac3',
  'MPEG Audio Layer 3': 'mp3',
};
/** The index of a day-long MP4 is well within this. A damaged file could be read to its end. */
const MOST_BYTES_READ = 128 * 1024 ** 2;

/** The length of a file that starts later than this may or may not count the wait. */
const LATEST_START_SECONDS = 0.5;

const words = z.string().optional().catch(undefined);
const number = z.coerce.number().optional().catch(undefined);
const Track = z.object({
  '@type': z.string(),
  Format: words,
  Format_Profile: words,
  Default: words,
  Duration: number,
  Delay: number,
  Width: number,
  Height: number,
  Rotation: number,
  PixelAspectRatio: number,
  Title: words,
  Performer: words,
  Recorded_Date: words,
  Description: words,
  Synopsis: words,
  Comment: words,
  Cover_Data: words,
  extra: z.record(z.string(), words).catch({}),
});
type Track = z.infer<typeof Track>;
const Analysis = z.object({ media: z.object({ track: z.array(Track) }) });

/** Reads one file at a time, whoever asks. */
export class HeaderReader {
  private library?: MediaInfo<'JSON'>;
  private last: Promise<unknown> = Promise.resolve();

  /** Undefined for a file that MediaInfo cannot make out. One that cannot be opened throws. */
  read(path: string | Buffer): Promise<MediaHeader | undefined> {
    const header = this.last.then(() => this.analyse(path));
    this.last = header.catch(() => undefined);
    return header;
  }

  private async analyse(path: string | Buffer): Promise<MediaHeader | undefined> {
    const { default: load } = await import('mediainfo.js');
    this.library ??= await load({ format: 'JSON', coverData: true });
    const file = await open(path);
    const pieces: Buffer[] = [];
    let total = 0;
    const readPiece = async (length: number, position: number) => {
      if ((total += length) > MOST_BYTES_READ) throw new Error('Its header has no end.');
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
      pieces.push(buffer.subarray(0, bytesRead));
      return buffer.subarray(0, bytesRead);
    };
    try {
      const analysis = await this.library.analyzeData((await file.stat()).size, readPiece);
      return headerOf(Analysis.parse(JSON.parse(analysis)).media.track, pieces);
    } catch {
      // It may have stopped half-way, in any state.
      this.library = undefined;
      return undefined;
    } finally {
      await file.close();
    }
  }
}

function headerOf(tracks: readonly Track[], pieces: readonly Buffer[]): MediaHeader | undefined {
  const [general] = tracks;
  if (!general?.Format) return undefined;
  const { extra, Duration: seconds, Comment: comment, Cover_Data: covers } = general;
  const description =
    general.Synopsis ?? extra['synopsis'] ?? extra['LongDescription'] ?? general.Description;
  const addresses = [extra['purl'], extra['PURL'], extra['Podcast_Url'], comment, extra['comment']];
  return {
    facts: factsOf(general, tracks),
    seconds,
    tags: {
      title: general.Title,
      artist: general.Performer,
      date: general.Recorded_Date,
      description: description && withLineBreaks(description, pieces),
      addresses: addresses.filter((address) => address !== undefined),
      tubeArchivist: extra['ta'],
    },
    chapters: chaptersOf(tracks, seconds ?? 0),
    cover: covers ? Buffer.from(covers.split(' / ', 1).join(''), 'base64') : undefined,
  };
}

function factsOf(
  { Format = '', Duration: duration, extra }: Track,
  tracks: readonly Track[],
): MediaFacts | undefined {
  const [video, ...otherVideos] = tracks.filter((track) => track['@type'] === 'Video');
  const sounds = tracks.filter((track) => track['@type'] === 'Audio');
  const audio = sounds.find(({ Default }) => Default === 'Yes') ?? sounds[0];
  const [videoCodec, audioCodec] = [video, audio].map((track) => (track ? codecOf(track) : null));
  const size = video ? shownSize(video) : { width: null, height: null };

  const isWhole = STATES_LENGTH.includes(Format) && extra['IsTruncated'] !== 'Yes';
  const startsLate = startOf(video ?? audio) > LATEST_START_SECONDS;
  if (!isWhole || startsLate || !duration || !size || otherVideos.length > 0 || !(video ?? audio))
    return undefined;
  return videoCodec === undefined || audioCodec === undefined
    ? undefined
    : { duration, ...size, videoCodec, audioCodec };
}

/** In seconds. An MP4 says it in an edit list, in milliseconds. */
function startOf(track?: Track): number {
  return Math.max(track?.Delay ?? 0, Number(track?.extra['Source_Delay'] ?? 0) / 1000);
}

function codecOf({ Format = '', Format_Profile: profile }: Track): string | undefined {
  return CODECS[Format === 'MPEG Audio' ? `${Format} ${profile}` : Format];
}

/** Upright, with square pixels. */
function shownSize({ Width, Height: height, PixelAspectRatio: ratio = 1, Rotation = 0 }: Track) {
  if (!Width || !height) return undefined;
  const width = Math.round(Width * ratio);
  return Math.abs(Rotation) % 180 === 90 ? { width: height, height: width } : { width, height };
}

/** A menu lists them as `_00_01_30_000: "en:Title"`. */
function chaptersOf(tracks: readonly Track[], seconds: number): Chapter[] {
  const menus = tracks.map(({ extra }) =>
    Object.entries(extra).flatMap(([name, title = '']) => {
      const [hours = 0, minutes = 0, whole = 0, ms] =
        /^_(\d+)_(\d\d)_(\d\d)_(\d{3})$/.exec(name)?.slice(1).map(Number) ?? [];
      if (ms === undefined) return [];
      return {
        start: hours * 3600 + minutes * 60 + whole + ms / 1000,
        title: title.replace(/^[a-z]{0,3}:(?=\S)/, ''),
      };
    }),
  );
  const starts = menus.find((menu) => menu.length > 0) ?? [];
  return starts.map((chapter, at) => ({ ...chapter, end: starts[at + 1]?.start ?? seconds }));
}

/** MediaInfo turns each line break into ` / `. Only the bytes that it read can tell those from real slashes. */
function withLineBreaks(text: string, pieces: readonly Buffer[]): string {
  const [opening = '', ...rest] = text.split(' / ');
  if (rest.length === 0 || !opening) return text;
  const bytes = Buffer.concat(pieces);
  const length = Buffer.byteLength(text);
  let tries = 0;
  for (let at = bytes.indexOf(opening); at >= 0 && tries++ < 100; at = bytes.indexOf(opening, at + 1)) {
    const written = bytes.toString('utf8', at, at + length).replace(/\r\n?/g, '\n');
    if (!written.replaceAll('\n', ' / ').startsWith(text)) continue;
    let end = 0;
    for (let flat = 0; flat < text.length; end++) flat += written[end] === '\n' ? 3 : 1;
    return written.slice(0, end);
  }
  return text;
}
