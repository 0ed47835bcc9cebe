import type { FailureCode } from '#libs/contracts';

interface Advice {
  readonly text: string;
  /** The admin's page on which to do it. */
  readonly page?: { readonly path: string; readonly name: string };
}

const COOKIES = { path: '/admin/cookies', name: 'Cookies' };
const DRIP = { path: '/admin/drip', name: 'Drip' };
const WORKERS = { path: '/admin/workers', name: 'Workers' };
const UPKEEP = { path: '/admin/upkeep', name: 'Upkeep' };

/** What to do about a failure. Its own message says what happened. */
export const ADVICE: Partial<Record<FailureCode, Advice>> = {
  needs_credentials: {
    text: 'Add the cookies of an account that may watch it, and it is tried again by itself.',
    page: COOKIES,
  },
  rate_limited: {
    text: 'Wait for the site to cool down. If this keeps happening, slow the drip.',
    page: DRIP,
  },
  upcoming: { text: 'Nothing: it is fetched once it has aired, or as it airs if it was asked for live.' },
  gone: { text: 'If you have a copy, upload the file.' },
  geo_blocked: {
    text: 'Have the server download through a proxy in a country where it plays, then retry.',
  },
  incomplete: { text: 'Retry later. The site may still be processing the video.' },
  low_quality: {
    text: 'Nothing: if the site still withholds it, the copy in hand is archived, and replaced later.',
  },
  bad_media: { text: 'Check that the file plays, and add a whole copy of it.' },
  too_large: { text: 'Raise the limit that the message names, or ask for the audio alone.' },
  disk_full: { text: 'Free some space on the worker’s disk.', page: WORKERS },
  filtered: { text: 'If you want it all the same, ask for it by its address.' },
  unsupported_url: {
    text: 'Use the address of a single video, or allow its host in the server’s configuration.',
  },
  download_failed: { text: 'Update yt-dlp, then retry. Sites often change.', page: UPKEEP },
  unavailable: {
    text: 'Check that every service is running, then retry.',
    page: WORKERS,
  },
  internal: {
    text: 'Look for the cause in the server’s log and among the dead letters, then retry.',
    page: { path: '/admin/dead-letters', name: 'Dead letters' },
  },
};
