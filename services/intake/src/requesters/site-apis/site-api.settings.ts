import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

const urlOrNone = (url: string) =>
  z
    .union([z.literal('none'), setting.url()])
    .default(url)
    .transform((value) => (value === 'none' ? undefined : value));

export class SiteApiSettings extends Settings {
  readonly checkMinutes = this.read(
    'REPRISE_CHECK_MINUTES',
    z.coerce.number().positive().default(30),
    'How often each subscription gets a cheap check for new videos.',
  );
  readonly channelListingHours = this.read(
    'REPRISE_CHANNEL_LISTING_HOURS',
    z.coerce.number().positive().default(168),
    'How often a channel or Holodex is listed in full, which finds old videos that were made public.',
  );
  readonly playlistListingHours = this.read(
    'REPRISE_PLAYLIST_LISTING_HOURS',
    z.coerce.number().positive().default(12),
    'How often a playlist is listed in full. Its feed shows only its first 15 videos.',
  );
  readonly feedUrl = this.read(
    'REPRISE_YOUTUBE_FEED_URL',
    urlOrNone('https://www.youtube.com/feeds/videos.xml'),
    "YouTube's Atom feeds. With `none`, cheap checks go through yt-dlp.",
  );
  readonly youtubeKey = this.read(
    'REPRISE_YOUTUBE_API_KEY',
    z.string().optional(),
    'A YouTube Data API key. Cheap checks use it in place of feeds, for one unit of quota a page.',
  );
  readonly youtubeApiUrl = this.read(
    'REPRISE_YOUTUBE_API_URL',
    setting.url().default('https://www.googleapis.com/youtube/v3'),
    'The YouTube Data API.',
  );
  readonly hubUrl = this.read(
    'REPRISE_WEBSUB_HUB_URL',
    urlOrNone('https://pubsubhubbub.appspot.com/subscribe'),
    'The hub that announces new YouTube videos to REPRISE_PUBLIC_URL, if that is set. `none` turns it off.',
  );
  readonly holodexKey = this.read(
    'REPRISE_HOLODEX_KEY',
    z.string().optional(),
    'Your Holodex API key, from your account settings there.',
  );
  readonly holodexUrl = this.read(
    'REPRISE_HOLODEX_URL',
    setting.url().default('https://holodex.net/api/v2'),
    'The Holodex API.',
  );
}
