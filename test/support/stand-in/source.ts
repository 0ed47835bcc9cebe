import { randomInt } from 'node:crypto';
import { randomId, StandInVideo } from './video.js';

export interface SourceSpec {
  site?: 'youtube' | 'bilibili';
  id?: string;
  title?: string;
  /** A YouTube channel's, without its `@`. */
  handle?: string;
  /** A YouTube channel that shows its tabs only to those who sign in. */
  ageGated?: boolean;
  /** In listing order: videos, playlists (an album, a collection), and `null` for an entry that holds nothing. */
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
  /** Runs before each page is sent, from 0. It may wait, or return one of `REFUSALS` or `EMPTY_PAGE`. */
  beforePage?: (page: number) => Promise<string | void> | string | void;

  constructor(
    readonly kind: 'channel' | 'playlist',
    readonly spec: SourceSpec,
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

  /** Without a tab, all that it holds. */
  entriesOf(tab?: string): unknown[] {
    return this.entries.filter((entry) => !tab || tabOf(entry) === tab);
  }
}

function tabOf(entry: unknown): string {
  if (entry instanceof StandInSource) return 'releases';
  return (entry instanceof StandInVideo && entry.spec.tab) || 'videos';
}
