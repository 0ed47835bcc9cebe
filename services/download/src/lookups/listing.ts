import { z } from 'zod';
import { Failure, type ListedVideo, LiveStatus } from '#libs/contracts';
import {
  type Address,
  channelOfInfo,
  InfoJson,
  readAddress,
  type SourceAddress,
  uploadDateOfInfo,
} from '#libs/sites';
import { figure, jsonIn, word } from '../ytdlp/reports.js';

const YOUTUBE_PAGE = 100;
const LONGEST_TEXT = 1_000;
const LONGEST_SHORT_SECONDS = 180;

const Entry = InfoJson.extend({
  url: word,
  live_status: LiveStatus.nullable().catch(null),
  availability: word,
  playlist_index: figure,
  playlist_count: figure,
  playlist_channel: InfoJson.shape.channel,
  playlist_channel_id: InfoJson.shape.channel_id,
});
type Entry = z.infer<typeof Entry>;

const Line = z.union([z.object({ entry: Entry }), z.object({ lastIndex: z.number() })]);

/** By yt-dlp's word for it, or by the title that YouTube puts in a dead entry's place. */
const AVAILABILITY = new Map<string | undefined, ListedVideo['availability']>([
  ['[Private video]', 'private'],
  ['[Deleted video]', 'gone'],
  ['public', 'public'],
  ['unlisted', 'unlisted'],
  ['private', 'private'],
  ['needs_auth', 'restricted'],
  ['subscriber_only', 'restricted'],
  ['premium_only', 'restricted'],
]);

/** What takes the place of a channel's `UC` in the id of the playlist that mirrors each of its tabs. */
const MIRRORS = { videos: 'UULF', streams: 'UULV', shorts: 'UUSH' };

/** One listing of a channel or a playlist, read from the lines that `listingArguments` makes yt-dlp print. */
export class Listing {
  readonly counts = { total: 0, unreadable: 0 };
  /** Whether the list that was read last gave as many entries as it says that it has. */
  hasStatedLength = false;
  /** Whether it stopped short of that at the end of a page. Elsewhere, what is missing are dead entries. */
  lacksPages = false;
  private statesLength = false;
  private readonly collections = new Set<string>();
  private index = 0;

  constructor(
    readonly source: SourceAddress,
    readonly limit = Infinity,
  ) {}

  get url(): string {
    return this.uploadsUrl ?? this.source.url;
  }

  get isFull(): boolean {
    return this.counts.total >= this.limit;
  }

  /** The lists that were found among its entries: a channel's albums, or the collections in which Bilibili hides videos. */
  get innerUrls(): string[] {
    return [...this.collections];
  }

  /** The playlists that hold what its tabs do. They can be read when the channel is behind an age gate. */
  get mirrorUrls(): string[] {
    const { sourceId, tab } = this.source;
    if (!sourceId) return [];
    const channelId = tab ? sourceId.slice(0, -`-${tab}`.length) : sourceId;
    return Object.entries(MIRRORS)
      .filter(([name]) => !tab || name === tab)
      .map(([, start]) => readAddress(channelId.replace(/^UC/, start)).url);
  }

  /** Before each list is read. */
  begin(url: string): void {
    const { site, kind } = readAddress(url);
    this.statesLength = site === 'youtube' && kind === 'playlist';
    this.index = 0;
    this.hasStatedLength = this.lacksPages = false;
  }

  /** The video on this line, if it holds one. */
  read(text: string): ListedVideo | undefined {
    const line = Line.safeParse(jsonIn(text)).data;
    if (!line) return undefined;
    // yt-dlp passes over a null entry in silence, which leaves a gap in its numbers or below the stated length.
    if ('lastIndex' in line) {
      const missing = Math.max(0, Math.min(line.lastIndex, this.limit) - this.index);
      this.lacksPages = this.statesLength && missing > 0 && this.index % YOUTUBE_PAGE === 0;
      if (this.index > 0 && !this.lacksPages) this.counts.unreadable += missing;
      this.index = 0;
      return undefined;
    }
    const { playlist_index: index = this.index + 1 } = line.entry;
    this.counts.unreadable += Math.max(0, index - this.index - 1);
    this.index = index;
    this.hasStatedLength = index >= (line.entry.playlist_count ?? Infinity);
    return this.isFull ? undefined : this.take(line.entry);
  }

  /** A YouTube channel's tabs tell Shorts apart, but only its list of uploads has all kinds in order of time. */
  private get uploadsUrl(): string | undefined {
    const { site, kind, sourceId } = this.source;
    const isNewest = site === 'youtube' && kind === 'channel' && this.limit < Infinity;
    return isNewest && sourceId ? readAddress(sourceId.replace(/^UC/, 'UU')).url : undefined;
  }

  private get isOwnUploads(): boolean {
    return this.source.kind === 'channel' || Object.hasOwn(MIRRORS, this.source.tab ?? '');
  }

  private take(entry: Entry): ListedVideo | undefined {
    const address = addressOf(entry);
    if (address?.kind === 'video' && address.videoId) {
      const { site, videoId, url } = address;
      return { site, videoId, url, position: ++this.counts.total, ...this.factsOf(entry) };
    }
    const holdsLists = this.source.site === 'bilibili' || this.source.tab !== undefined;
    if (address?.kind === 'playlist' && holdsLists) this.collections.add(address.url);
    else this.counts.unreadable++;
    return undefined;
  }

  private factsOf(entry: Entry) {
    const placeholder = entry.title?.startsWith('[') ? AVAILABILITY.get(entry.title) : undefined;
    const { playlist_channel: channel, playlist_channel_id: channel_id } = entry;
    const owner = this.isOwnUploads ? { channel, channel_id } : {};
    return {
      title: placeholder ? null : (entry.title?.slice(0, LONGEST_TEXT) ?? null),
      duration: entry.duration || null,
      uploadDate: uploadDateOfInfo(entry),
      liveStatus: entry.live_status,
      availability: placeholder ?? AVAILABILITY.get(entry.availability) ?? null,
      channel: channelOfInfo(entry) ?? channelOfInfo({ ...entry, ...owner }),
      isShort: this.isShort(entry),
    };
  }

  private isShort({ url, duration = 0 }: Entry): boolean | null {
    if (url?.includes('/shorts/')) return true;
    const isByTab = this.isOwnUploads && !this.uploadsUrl;
    return this.source.site !== 'youtube' || isByTab || duration > LONGEST_SHORT_SECONDS ? false : null;
  }
}

function addressOf({ url, webpage_url }: Entry): Address | undefined {
  try {
    return readAddress(url ?? webpage_url ?? '');
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
