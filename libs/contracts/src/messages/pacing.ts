import { z } from 'zod';
import { call, job, type PayloadOf } from '../message.js';
import { Attempt } from '../request.js';
import { Text, Timestamp } from '../text.js';

const LONGEST_INTERVAL_SECONDS = 30 * 86_400;
const Seconds = z.number().min(0).max(LONGEST_INTERVAL_SECONDS);

export const DripSettings = z.object({
  paused: z.boolean(),
  intervalSeconds: Seconds.describe('From one release to the next. With 0, as fast as the sites allow.'),
  varianceSeconds: Seconds.describe('Each interval is longer or shorter by up to this, at random.'),
  dailyCap: z.int().min(1).max(1_000_000).nullable().describe('The most releases in one day, by UTC.'),
  concurrency: z.int().min(1).max(100).describe('The most backlog videos that download at once.'),
  bytesPerSecond: z.int().min(1_000).nullable().describe('Shared by all backlog downloads.'),
});
export type DripSettings = z.infer<typeof DripSettings>;

/** What limits apply to: a site, or for a plain address its host. */
export const PacedSite = Text.min(1).max(300);

export const SiteView = z.object({
  site: PacedSite,
  downloading: z.int(),
  coolingUntil: Timestamp.nullable(),
  reason: z.string().nullable().describe('What the site said when it began to refuse.'),
});
export type SiteView = z.infer<typeof SiteView>;

export const DripView = DripSettings.extend({
  backlog: z.int().describe('The videos that wait to be released.'),
  releasedToday: z.int(),
  nextRunAt: Timestamp.nullable().describe('When the next video may be released. Null while paused.'),
  sites: z.array(SiteView).describe('Those that are downloading or cooling down.'),
});
export type DripView = z.infer<typeof DripView>;

export const GetDrip = call(
  'intake',
  'drip',
  "The drip's settings and next run, and the sites that are cooling down.",
  z.object({}),
  DripView,
);

export const ChangeDrip = call(
  'intake',
  'change-drip',
  "Change any of the drip's settings, or pause or resume it.",
  DripSettings.partial(),
  DripView,
);
export type ChangeDrip = PayloadOf<typeof ChangeDrip>;

export const SiteRef = z.object({ site: PacedSite });
export type SiteRef = z.infer<typeof SiteRef>;

export const ResumeSite = call('intake', 'resume-site', "End a site's cool-down now.", SiteRef, DripView);

export const TakeTurn = call(
  'intake',
  'take-turn',
  'Ask when a listing or a check may visit a site.',
  SiteRef.extend({ url: z.url(), hurry: z.boolean() }),
  z.object({
    waitSeconds: z.number().min(0),
    coolingUntil: Timestamp.nullable().describe('If set, there is no turn before then.'),
    signedIn: z.boolean().describe('Whether intake holds cookies for the site.'),
    isAllowedHost: z.boolean().describe('Whether REPRISE_ALLOW_HOSTS names it.'),
  }),
);
export type TakeTurn = PayloadOf<typeof TakeTurn>;

export const CoolSite = job(
  'intake',
  'cool-site',
  'A listing or a check met a rate limit, so the whole site is to be left alone.',
  SiteRef.extend({ reason: Text }),
);
export type CoolSite = PayloadOf<typeof CoolSite>;

export const RecordDownload = job(
  'intake',
  'downloaded',
  'A video is in staging, and its site is free for the next.',
  Attempt.extend({ cookiesRefused: z.boolean() }),
);
export type RecordDownload = PayloadOf<typeof RecordDownload>;
