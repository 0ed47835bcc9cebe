import { type SiteRules, videoAt } from './address.js';

/** Sites whose addresses only yt-dlp reads, under the names of its extractors. */
const DOMAINS = {
  archiveorg: ['archive.org'],
  bandcamp: ['bandcamp.com'],
  dailymotion: ['dailymotion.com', 'dai.ly'],
  facebook: ['facebook.com', 'fb.watch'],
  instagram: ['instagram.com'],
  lbry: ['odysee.com'],
  niconico: ['nicovideo.jp', 'nico.ms'],
  reddit: ['reddit.com', 'redd.it'],
  rumble: ['rumble.com'],
  soundcloud: ['soundcloud.com'],
  streamable: ['streamable.com'],
  tiktok: ['tiktok.com'],
  twitcasting: ['twitcasting.tv'],
  twitch: ['twitch.tv'],
  twitter: ['twitter.com', 'x.com'],
  vimeo: ['vimeo.com'],
};

/** Short links for which yt-dlp has no extractor. */
const LINK_HOSTS = new Set(['fb.watch', 'nico.ms', 'on.soundcloud.com', 'redd.it', 'v.redd.it']);

/** Niconico's short link to a video is only its id. */
const spelledOut = (address: string) =>
  address.replace(/^https:\/\/nico\.ms\/((?:sm|nm|so)\d+)\b.*/, 'https://www.nicovideo.jp/watch/$1');

export const otherSites: SiteRules[] = Object.entries(DOMAINS).map(([name, domains]) => ({
  name,
  domains,
  isLink: ({ hostname }) => LINK_HOSTS.has(hostname),
  read: ({ hostname, pathname, search }) =>
    pathname === '/' ? undefined : videoAt(name, null, spelledOut(`https://${hostname}${pathname}${search}`)),
}));
