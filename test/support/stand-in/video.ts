import { randomBytes } from 'node:crypto';
import { picture } from '../clips.js';
import type { Refusal } from './refusals.js';
import type { StandInSource } from './source.js';

/** A file's path, its bytes, or the HTTP status with which to refuse it. */
export type Content = string | Uint8Array | number;

/** In yt-dlp's words. It holds both picture and sound unless a codec is `none`. */
export interface FormatSpec {
  file: Content;
  /** Of a live stream that is served elsewhere, in numbered segments. */
  url?: string;
  ext?: string;
  segmentSeconds?: number;
  format_id?: string;
  vcodec?: string;
  acodec?: string;
  width?: number;
  height?: number;
  fps?: number;
  abr?: number;
  filesize?: number;
  language?: string;
  /** 10 for the original sound, and any other number for a dub. */
  language_preference?: number;
  /** Enlarged by YouTube. */
  upscaled?: boolean;
  /** Listed, but given no address: to anyone, or to those who bring no PO token. */
  withheld?: boolean | 'without a token';
}

export type ServedFormat = FormatSpec & { url: string; ext: string };

export interface VideoSpec {
  site?: 'youtube' | 'bilibili';
  id?: string;
  title?: string;
  /** What YouTube's listings call it for those who read English. */
  englishTitle?: string;
  description?: string;
  /** The video is also put at the top of this channel's listing. */
  channel?: StandInSource;
  /** `YYYY-MM-DD`. */
  uploadDate?: string | null;
  /** The seconds that the site claims: 1 by default, as the default clip. Keep it true of `file`. */
  duration?: number | null;
  tab?: 'videos' | 'shorts' | 'streams';
  liveStatus?: 'not_live' | 'is_live' | 'is_upcoming' | 'was_live' | 'post_live';
  /** The one format on offer. By default a one-second VP9/Opus clip. */
  file?: string;
  formats?: FormatSpec[];
  /** WebVTT text or an HTTP status, by language. A track with a name of its own is `LANGUAGE.ID`. */
  subtitles?: Record<string, string | number>;
  /** The same for speech recognition, of which a dubbed video has several. */
  autoSubtitles?: Record<string, string | number>;
  /** Further languages into which YouTube offers to translate those. */
  translatedInto?: string[];
  /** For want of a PO token on YouTube, and of an account on Bilibili. */
  subtitlesWithheld?: boolean;
  /** Each page of YouTube's chat replay: its lines, none after the last, or an HTTP status. */
  chat?: (page: number) => string[] | number;
  /** What has been said in the chat of a stream that is live. Push to it. */
  liveChat?: { text: string; sentAt: number }[];
  /** Bilibili's XML, or an HTTP status. */
  danmaku?: string | number;
  /** On YouTube they are turned off without this. Bilibili's ids are digits. */
  comments?: { id: string; text: string; parent?: string; author?: string; likes?: number }[];
  /** The pages from this thread on are refused. */
  commentsFailFrom?: number;
  /** Worst first. By default one JPEG. */
  thumbnails?: Content[];
  /** More that the site tells, in yt-dlp's words. An `id` makes it answer as another video. */
  info?: {
    id?: string;
    tags?: string[];
    chapters?: { start_time: number; end_time?: number; title: string }[];
  };
  refusal?: Refusal;
}

export function randomId(length: number): string {
  return randomBytes(length * 2)
    .toString('base64')
    .replace(/\W/g, '')
    .slice(0, length);
}

let lastNumber = 0;

export class StandInVideo {
  /** Bilibili's `aid` and `cid`. */
  readonly number = ++lastNumber;
  readonly site;
  readonly id;
  readonly url;
  /** While set, its media is not sent. */
  held?: Promise<void>;
  /** The connections that are waiting for it. */
  heldDownloads = 0;
  /** Awaited each time that yt-dlp looks it up. */
  beforeLookup?: () => unknown;

  constructor(readonly spec: VideoSpec) {
    this.site = spec.site ?? spec.channel?.site ?? 'youtube';
    this.id = spec.id ?? (this.site === 'youtube' ? randomId(11) : `BV1${randomId(9)}`);
    this.url =
      this.site === 'youtube'
        ? `https://www.youtube.com/watch?v=${this.id}`
        : `https://www.bilibili.com/video/${this.id.replace(/_p(\d+)$/, '?p=$1')}`;
  }

  get title(): string {
    return this.spec.title ?? `Video ${this.id}`;
  }

  get duration(): number | null {
    return this.spec.duration === undefined ? 1 : this.spec.duration;
  }

  get uploadDate(): string | null {
    return this.spec.uploadDate === undefined ? '2024-05-17' : this.spec.uploadDate;
  }

  async thumbnails(): Promise<Content[]> {
    return this.spec.thumbnails ?? [await picture()];
  }

  /** `{ refusal: 'gone' }` removes it, `{ refusal: undefined }` brings it back, `{ file, duration }` replaces it. */
  change(changes: VideoSpec): this {
    Object.assign(this.spec, changes);
    return this;
  }

  /** Keeps downloads of it running until the returned function is called. */
  hold(): () => void {
    let release = () => {};
    this.held = new Promise((resolve) => (release = resolve));
    return release;
  }
}
