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

const LONGEST_TEXT = 1_000;
const LONGEST_SHORT_SECONDS = 180;

const Entry = InfoJson.extend({
  url: word,
  live_status: LiveStatus.nullable().catch(null),
  availability: word,
  playlist_index: figure,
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

/** One listing of a channel or a playlist, read from the lines that `listingArguments` makes yt-dlp print. */
export class Listing {
  readonly counts = { total: 0, unreadable: 0 };
  private readonly collections = new Set<string>();
  private index = 0;

  constructor(
    private readonly source: SourceAddress,
    private readonly limit = Infinity,
  ) {}

  /** What to list, in turn. It grows as the first is read, since Bilibili hides videos inside collections. */
  *addresses(): Generator<string> {
    yield this.uploadsUrl ?? this.source.url;
    for (const url of Array.from(this.collections)) if (this.counts.total < this.limit) yield url;
  }

  /** The video on this line, if it holds one. */
  read(text: string): ListedVideo | undefined {
    const line = Line.safeParse(jsonIn(text)).data;
    if (!line) return undefined;
    // yt-dlp passes over a null entry in silence, which leaves a gap in its numbers.
    if ('lastIndex' in line) {
      if (this.index > 0)
        this.counts.unreadable += Math.max(0, Math.min(line.lastIndex, this.limit) - this.index);
      this.index = 0;
      return undefined;
    }
    const { playlist_index: index = this.index + 1 } = line.entry;
    this.counts.unreadable += Math.max(0, index - this.index - 1);
    this.index = index;
    return this.counts.total < this.limit ? this.take(line.entry) : undefined;
  }

  /** A YouTube channel's tabs tell Shorts apart, but only its list of uploads has all kinds in order of time. */
  private get uploadsUrl(): string | undefined {
    const { site, kind, sourceId } = this.source;
    const isNewest = site === 'youtube' && kind === 'channel' && this.limit < Infinity;
    return isNewest && sourceId ? readAddress(sourceId.replace(/^UC/, 'UU')).url : undefined;
  }

  private take(entry: Entry): ListedVideo | undefined {
    const address = addressOf(entry);
    if (address?.kind === 'video' && address.videoId) {
      const { site, videoId, url } = address;
      return { site, videoId, url, position: ++this.counts.total, ...this.factsOf(entry) };
    }
    if (address?.kind === 'playlist' && address.site === 'bilibili') this.collections.add(address.url);
    else this.counts.unreadable++;
    return undefined;
  }

  private factsOf(entry: Entry) {
    const placeholder = entry.title?.startsWith('[') ? AVAILABILITY.get(entry.title) : undefined;
    const { playlist_channel: channel, playlist_channel_id: channel_id } = entry;
    const owner = this.source.kind === 'channel' ? { channel, channel_id } : {};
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
    const isByTab = this.source.kind === 'channel' && !this.uploadsUrl;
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
