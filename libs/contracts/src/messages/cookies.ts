import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { Timestamp } from '../text.js';
import { PacedSite, SiteRef } from './pacing.js';

export const LARGEST_COOKIE_FILE = 500_000;

/** What may be shown of a site's cookies. Their names and values never are. */
export const CookiesView = z.object({
  site: PacedSite,
  count: z.int(),
  updatedAt: Timestamp,
  expiresAt: Timestamp.nullable().describe('When the last of them expires, if they say.'),
  refusedAt: Timestamp.nullable().describe('When the site said that they are no longer valid.'),
  unreadable: z.boolean().default(false).describe('Whether they were encrypted with a key that is not set.'),
});
export type CookiesView = z.infer<typeof CookiesView>;

export const ListCookies = call(
  'intake',
  'cookies',
  'The sites for which cookies are held.',
  z.object({}),
  z.object({ items: z.array(CookiesView) }),
);

export const SetCookies = call(
  'intake',
  'set-cookies',
  "Replace a site's cookies, and queue its parked requests again.",
  SiteRef.extend({
    cookies: z
      .string()
      .max(LARGEST_COOKIE_FILE)
      .describe("The text of a cookies.txt, in Netscape's format. Other sites' cookies in it are dropped."),
  }),
  CookiesView.extend({ requeued: z.int() }),
);
export type SetCookies = PayloadOf<typeof SetCookies>;

export const RemoveCookies = call(
  'intake',
  'remove-cookies',
  "Forget a site's cookies.",
  SiteRef,
  CookiesView,
);

export const LendCookies = call(
  'intake',
  'lend-cookies',
  "A site's cookies, for one run of yt-dlp. NATS must allow this to trusted download pods alone.",
  SiteRef,
  z.object({ cookies: z.string().nullable(), updatedAt: Timestamp.optional() }),
);

export const RenewCookies = call(
  'intake',
  'renew-cookies',
  'Keep the cookies that a site renewed during a run. NATS must allow this to trusted download pods alone.',
  SiteRef.extend({
    updatedAt: Timestamp.describe(
      'As it came with the loan. Cookies that an admin has set since then stay as they are.',
    ),
    cookies: z
      .string()
      .max(LARGEST_COOKIE_FILE)
      .describe("Only the lines that changed, in Netscape's format."),
  }),
  z.object({}),
);
export type RenewCookies = PayloadOf<typeof RenewCookies>;
