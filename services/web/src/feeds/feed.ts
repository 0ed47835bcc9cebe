import type { VideoDetail, VideoQuery, VideoSummary } from '#libs/contracts';

export const FEED_PATHS = { atom: '/feeds/videos.atom', podcast: '/feeds/podcast.rss' } as const;

export interface Feed {
  readonly title: string;
  /** The same whoever asks, so it holds no key. */
  readonly id: string;
  readonly selfUrl: string;
  readonly siteUrl: string;
  readonly videos: readonly VideoDetail[];
  /** Makes the address of a file one that the feed's reader may fetch. */
  readonly withKey: (url: string) => string;
}

/** It stays the same when the archive moves, or gains another version. */
export function entryId({ site, id }: VideoDetail): string {
  return `urn:reprise:video:${site}:${encodeURIComponent(id)}`;
}

export function feedTitle(
  { q, channel, tag, gone }: Partial<VideoQuery>,
  [first]: readonly VideoSummary[],
): string {
  const parts = [
    channel && (first?.channel?.name ?? channel),
    tag && `#${tag}`,
    q && `“${q}”`,
    gone && 'Gone from the source',
  ];
  return [...parts.filter(Boolean), 'Reprise'].join(' · ');
}

export function withQuery(
  address: string,
  fields: Readonly<Record<string, string | number | boolean>>,
): string {
  const url = new URL(address);
  for (const [name, value] of Object.entries(fields)) url.searchParams.set(name, String(value));
  return url.href;
}
