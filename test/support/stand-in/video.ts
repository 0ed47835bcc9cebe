import { randomBytes } from 'node:crypto';
import { extname } from 'node:path';
import type { Refusal } from './refusals.js';
import type { StandInSource } from './source.js';

/** A file's path, its bytes, or the HTTP status with which to refuse it. */
export type Content = string | Uint8Array | number;

/** Any other field goes to yt-dlp as it is: `vcodec`, `acodec`, `height`, `language_preference`, `abr`… */
export type FormatSpec = { file: Content } & Record<string, unknown>;

export interface VideoSpec {
  site?: 'youtube' | 'bilibili';
  id?: string;
  title?: string;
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
  /** WebVTT text by language, or an HTTP status. */
  subtitles?: Record<string, string | number>;
  autoSubtitles?: Record<string, string | number>;
  /** Worst first. By default one JPEG. */
  thumbnails?: Content[];
  /** Fields laid over the extractor's answer: `tags`, `chapters`, another `id`… */
  info?: Record<string, unknown>;
  /** What the extractor warns of. */
  warnings?: string[];
  refusal?: Refusal;
}

export function randomId(length: number): string {
  return randomBytes(length * 2)
    .toString('base64')
    .replace(/\W/g, '')
    .slice(0, length);
}

export class StandInVideo {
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

  /** What an extractor would return. `serve` gives the address of a file. */
  info(defaults: { file: string; thumbnail: string }, serve: (name: string, content: Content) => string) {
    const { file = defaults.file, thumbnails = [defaults.thumbnail], uploadDate = '2024-05-17' } = this.spec;
    const { formats = [{ file }], subtitles = {}, autoSubtitles = {}, duration = 1 } = this.spec;
    const tracks = (kind: string, texts: Record<string, string | number>) =>
      Object.fromEntries(
        Object.entries(texts).map(([language, text]) => {
          const content = typeof text === 'string' ? Buffer.from(text) : text;
          return [language, [{ ext: 'vtt', url: serve(`${kind}-${language}.vtt`, content) }]];
        }),
      );
    return {
      id: this.id,
      title: this.title,
      description: this.spec.description ?? '',
      webpage_url: this.url,
      upload_date: uploadDate?.replaceAll('-', ''),
      duration,
      live_status: this.spec.liveStatus ?? 'not_live',
      media_type: this.spec.tab === 'shorts' ? 'short' : 'video',
      ...this.spec.channel?.ownerFields,
      formats: formats.map(({ file: content, ...fields }, index) => {
        const ext = typeof content === 'string' ? extname(content).slice(1) : 'webm';
        return { format_id: `f${index}`, ext, url: serve(`media-${index}.${ext}`, content), ...fields };
      }),
      thumbnails: thumbnails.map((content, preference) => ({
        url: serve(`thumbnail-${preference}.jpg`, content),
        preference,
      })),
      subtitles: tracks('subtitle', subtitles),
      automatic_captions: tracks('auto', autoSubtitles),
      ...this.spec.info,
    };
  }

  /** What a flat listing shows of it. */
  entry() {
    const { refusal, tab, duration = 1, uploadDate = '2024-05-17', liveStatus } = this.spec;
    const link = { _type: 'url', id: this.id, url: this.url };
    if (this.site === 'bilibili') return { ...link, ie_key: 'BiliBili' };
    if (refusal === 'private') return { ...link, ie_key: 'Youtube', title: '[Private video]' };
    if (refusal === 'gone') return { ...link, ie_key: 'Youtube', title: '[Deleted video]' };
    return {
      ...link,
      ie_key: 'Youtube',
      url: tab === 'shorts' ? `https://www.youtube.com/shorts/${this.id}` : this.url,
      title: this.title,
      duration,
      timestamp: uploadDate ? Date.parse(uploadDate) / 1000 : null,
      live_status: liveStatus ?? (tab === 'streams' ? 'was_live' : null),
    };
  }
}
