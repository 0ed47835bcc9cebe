import type { Identity } from '#libs/contracts';
import type { SiteRules, VideoAddress } from './address.js';
import { bilibili } from './bilibili.site.js';
import { otherSites } from './other.sites.js';
import { youtube } from './youtube.site.js';

/** The known video sites. A new one is a file of rules, named here. */
export const SITES: readonly SiteRules[] = [youtube, bilibili, ...otherSites];

export function siteAt(hostname: string): SiteRules | undefined {
  return SITES.find(({ domains }) =>
    domains.some((domain) => hostname === domain || hostname.endsWith(`.${domain}`)),
  );
}

/** A video's address, on the sites where the id is enough to tell it. */
export function videoUrl({ site, videoId }: Identity): string | undefined {
  return SITES.find(({ name }) => name === site)?.videoUrl?.(videoId);
}

/** yt-dlp names an extractor after its site, with a suffix if there are several: `twitchvod`. */
export function isKnownExtractor(extractor: string): boolean {
  return SITES.some(({ name }) => extractor.toLowerCase().startsWith(name));
}

/** Whether this is a short link or the like, which must be followed before its video can be fetched. */
export function isLink(address: string): boolean {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  return url !== undefined && (siteAt(url.hostname)?.isLink?.(url) ?? false);
}

/** The other parts of a video that has so many, if this is its first. */
export function laterPartsOf({ site, videoId }: Identity, parts: number): VideoAddress[] {
  const rules = SITES.find(({ name }) => name === site);
  return Array.from({ length: parts - 1 }, (_, index) => rules?.partId?.(videoId, index + 2))
    .map((id) => (id ? rules?.readBare?.(id) : undefined))
    .filter((address) => address?.kind === 'video');
}
