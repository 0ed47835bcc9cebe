/** The address of one video. `url` is rebuilt from the id wherever the id is known. */
export interface VideoAddress {
  readonly kind: 'video';
  readonly site: string;
  /** Null while only yt-dlp can tell it. */
  readonly videoId: string | null;
  readonly url: string;
  /** Whether the operator allowed this host, and so yt-dlp's generic extractor. */
  readonly allowGeneric: boolean;
}

/** The address of a channel or a playlist. */
export interface SourceAddress {
  readonly kind: 'channel' | 'playlist';
  readonly site: string;
  /** Null for a handle or a name, which only the site can turn into an id. */
  readonly sourceId: string | null;
  readonly url: string;
  /** Set for one tab of a YouTube channel, which counts as a playlist. */
  readonly tab?: string;
}

export type Address = VideoAddress | SourceAddress;

/** How one video site spells its addresses. */
export interface SiteRules {
  readonly name: string;
  /** Each stands for its subdomains too. */
  readonly domains: readonly string[];
  /** Undefined for a page that is neither a video nor a list of them. */
  read(url: URL): Address | undefined;
  /** Reads an id or a handle that was given without an address. */
  readBare?(text: string): Address | undefined;
  videoUrl?(videoId: string): string;
  /** Whether this only stands for a video's address, which the site must be asked for. */
  isLink?(url: URL): boolean;
  /** The id of a later part, given the first part's. Undefined for any other id. */
  partId?(videoId: string, part: number): string | undefined;
}

export function videoAt(site: string, videoId: string | null, url: string): VideoAddress {
  return { kind: 'video', site, videoId, url, allowGeneric: false };
}

/** The decoded parts of a path. A part that is not valid percent-encoding stays as it was typed. */
export function pathOf(url: URL): string[] {
  return url.pathname
    .split('/')
    .filter(Boolean)
    .map((part) => {
      try {
        return decodeURIComponent(part);
      } catch {
        return part;
      }
    });
}
