import { type SiteRules, videoAt } from './address.js';

/** Sites whose addresses only yt-dlp reads, under the names of its extractors. */
const DOMAINS = {
  archiveorg: ['archive.org'],
  bandcamp: ['bandcamp.com'],
  dailymotion: ['dailymotion.com', 'dai.ly'],
  facebook: ['facebook.com'],
  instagram: ['instagram.com'],
  lbry: ['odysee.com'],
  niconico: ['nicovideo.jp', 'nico.ms'],
  reddit: ['reddit.com'],
  rumble: ['rumble.com'],
  soundcloud: ['soundcloud.com'],
  streamable: ['streamable.com'],
  tiktok: ['tiktok.com'],
  twitcasting: ['twitcasting.tv'],
  twitch: ['twitch.tv'],
  twitter: ['twitter.com', 'x.com'],
  vimeo: ['vimeo.com'],
};

export const otherSites: SiteRules[] = Object.entries(DOMAINS).map(([name, domains]) => ({
  name,
  domains,
  read: ({ hostname, pathname, search }) =>
    pathname === '/' ? undefined : videoAt(name, null, `https://${hostname}${pathname}${search}`),
}));
