import { randomInt } from 'node:crypto';
import { randomId, StandInVideo } from './video.js';

const PAGE_SIZE = 100;
const TABS = ['videos', 'streams', 'shorts'];

export interface SourceSpec {
  site?: 'youtube' | 'bilibili';
  id?: string;
  title?: string;
  /** A YouTube channel's, without its `@`. */
  handle?: string;
  /** In listing order. Anything but a video is listed as it is, such as `null`. */
  entries?: unknown[];
}

/** A channel or a playlist. */
export class StandInSource {
  readonly site;
  readonly id;
  readonly url;
  readonly handle;
  readonly entries;
  title;
  /** Runs before each page of 100 is sent, from 0. It may wait, or return an error for the site to give. */
  beforePage?: (page: number) => Promise<string | void> | string | void;

  constructor(
    readonly kind: 'channel' | 'playlist',
    spec: SourceSpec,
  ) {
    this.site = spec.site ?? 'youtube';
    this.handle = spec.handle;
    this.entries = spec.entries ?? [];
    if (this.site === 'bilibili') {
      this.id = spec.id ?? String(randomInt(1e6, 1e9));
      this.url = `https://space.bilibili.com/${this.id}`;
    } else if (kind === 'channel') {
      this.id = spec.id ?? `UC${randomId(22)}`;
      this.url = `https://www.youtube.com/channel/${this.id}`;
    } else {
      this.id = spec.id ?? `PL${randomId(32)}`;
      this.url = `https://www.youtube.com/playlist?list=${this.id}`;
    }
    this.title = spec.title ?? `The ${kind} ${this.id}`;
  }

  get ownerFields() {
    if (this.kind === 'playlist') return {};
    return this.site === 'youtube'
      ? { channel: this.title, channel_id: this.id, channel_url: this.url, uploader: this.title }
      : { uploader: this.title, uploader_id: this.id };
  }

  isAt(url: URL): boolean {
    const list = url.searchParams.get('list');
    if (list) return list === this.id || list === this.id.replace(/^UC/, 'UU');
    const segments = decodeURIComponent(url.pathname).split('/');
    if (segments.includes('lists')) return segments.at(-1) === this.id;
    return segments.includes(this.id) || segments.some((part) => part.replace(/^@/, '') === this.handle);
  }

  /** As on YouTube, a bare channel with several tabs lists one nested playlist for each. */
  page(url: URL, page: number) {
    const tab = TABS.find((name) => url.pathname.endsWith(`/${name}`));
    const list = url.searchParams.get('list');
    const title = tab ? `${this.title} - ${tab.charAt(0).toUpperCase()}${tab.slice(1)}` : this.title;
    const info = { id: list ?? this.id, title, ...this.ownerFields };

    const tabs = TABS.filter((name) => this.entries.some((entry) => tabOf(entry) === name));
    if (this.kind === 'channel' && !tab && !list && tabs.length > 1) {
      const nested = tabs.map((name) => ({
        _type: 'playlist',
        ...info,
        extractor: 'youtube:tab',
        extractor_key: 'YoutubeTab',
        webpage_url: `${this.url}/${name}`,
        entries: this.listed(name),
      }));
      return { info, entries: nested, more: false };
    }
    if (tab && tab !== 'videos' && !tabs.includes(tab))
      return { error: `This channel does not have a ${tab} tab` };
    const entries = this.listed(tab);
    const end = (page + 1) * PAGE_SIZE;
    return { info, entries: entries.slice(end - PAGE_SIZE, end), more: end < entries.length };
  }

  private listed(tab?: string): unknown[] {
    return this.entries
      .filter((entry) => !tab || tabOf(entry) === tab)
      .map((entry) => (entry instanceof StandInVideo ? entry.entry() : entry));
  }
}

function tabOf(entry: unknown): string {
  return (entry instanceof StandInVideo && entry.spec.tab) || 'videos';
}
