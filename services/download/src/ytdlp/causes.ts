import { Failure, type FailureCode } from '#libs/contracts';
import type { SiteFacts } from '../replies/site-facts.js';
import { type Phrase, PHRASES, says } from './phrases.js';

interface Cause {
  readonly code: FailureCode;
  /** In the words of a site or of the system, which yt-dlp relays. */
  readonly relayed?: RegExp;
  /** In yt-dlp's own. */
  readonly phrases?: readonly Phrase[];
  readonly advice?: string;
}

const SUPPLY_COOKIES =
  'Give Reprise the cookies of an account that may watch it: `reprise cookies set SITE FILE`.';
const UPDATE = 'If this keeps happening, update yt-dlp: `reprise update-ytdlp`.';

// Order matters: "Video unavailable" and "Sign in" each begin several different cases.
const CAUSES: readonly Cause[] = [
  // Instagram calls it a rate limit, but no wait ends it.
  {
    code: 'needs_credentials',
    relayed: /login required/i,
    phrases: PHRASES.limitedToAccounts,
    advice: SUPPLY_COOKIES,
  },
  {
    code: 'rate_limited',
    relayed: /isn.t available, try again later|rate.limit|HTTP Error (429|412)|not a bot|captcha/i,
    phrases: PHRASES.blocked,
  },
  {
    code: 'upcoming',
    relayed: /premieres? (in|will)|live event will begin|live event has ended/i,
    phrases: PHRASES.notLive,
  },
  {
    code: 'needs_credentials',
    relayed:
      /private video|video is private|members.only|channel.s members|premium members|confirm your age|age.restricted|HTTP Error 401/i,
    phrases: [...PHRASES.needsAccount, ...PHRASES.signInHint],
    advice: SUPPLY_COOKIES,
  },
  {
    code: 'geo_blocked',
    relayed: /in your country/i,
    phrases: PHRASES.otherCountry,
    advice: 'A proxy in another country may help: set REPRISE_PROXY.',
  },
  {
    code: 'gone',
    relayed:
      /(has been|was) (removed|terminated|deleted|suspended)|closed their YouTube account|no longer available|does not exist|recording is not available/i,
    phrases: PHRASES.deleted,
  },
  { code: 'gone', relayed: /copyright (claim|removal|request|grounds|takedown|strike)|claimed content/i },
  { code: 'unsupported_url', phrases: PHRASES.unsupported },
  { code: 'disk_full', relayed: /no space left|disk quota exceeded/i },
  { code: 'bad_media', phrases: PHRASES.unusualFile },
  { code: 'incomplete', relayed: /incomplete ?read/i, phrases: PHRASES.cutShort },
  { code: 'download_failed', relayed: /HTTP Error 403/i, phrases: PHRASES.noFormat, advice: UPDATE },
];

/** Of a page, this means that its video is gone. The address of a stream expires, and says nothing about it. */
const NOT_FOUND = /HTTP Error (404|410)/i;

/** YouTube says no more than this of deleted videos, but sometimes also of healthy ones. */
const UNEXPLAINED = /(video unavailable|video is (not |un)available)\.?$/i;

/** yt-dlp's hints name its own flags, which mean nothing to someone who uses Reprise. */
const HINTS =
  /\s*(If it is not, then use --cookies|Use --cookies|See +https:|; please report this issue|\(caused by |You might want to use a VPN).*/s;

const UNIT_SECONDS = { second: 1, minute: 60, hour: 3_600, day: 86_400 };

/** Names the cause of one of yt-dlp's error lines. */
export function failureOf(errorLine: string, now = new Date()): Failure {
  const whole = errorLine.replace(/^ERROR:\s*(\[[^\]]+\] (\S+: )?)?/, '');
  const said = whole.replace(HINTS, '').trim();
  const { code, advice } = causeOf(said.replace(/https?:\/\/\S+/g, ''), whole.replace(/https?:\/\/\S+/g, ''));
  const message = [said.replace(/(?<![.!?])$/, '.'), advice].filter(Boolean).join(' ');
  return new Failure(code, message, { retryAt: code === 'upcoming' ? startOf(said, now) : undefined });
}

function causeOf(words: string, withHints: string): Cause {
  const cause = CAUSES.find(({ relayed, phrases = [] }) => relayed?.test(words) || says(phrases, withHints));
  return (
    cause ?? { code: says(PHRASES.pageFailed, words) && NOT_FOUND.test(words) ? 'gone' : 'download_failed' }
  );
}

/** Some of YouTube's players refuse a healthy video in the very words that it has for a deleted one. */
export function inLightOf({ isStillShown }: Pick<SiteFacts, 'isStillShown'>, failure: Failure): Failure {
  if (!isStillShown || !isUnexplained(failure)) return failure;
  return new Failure('download_failed', `${failure.message} The site still shows the video. ${UPDATE}`);
}

/** Whether the site refused without a reason. That counts as gone only when it is said twice. */
export function isUnexplained(failure: Failure): boolean {
  return failure.code === 'download_failed' && UNEXPLAINED.test(failure.message);
}

/** Whether the uploader has taken it from the public, by making it private or for members only. */
export function isWithheld(failure: Failure): boolean {
  return failure.code === 'needs_credentials' && /private|members/i.test(failure.message);
}

/** The message without our advice. */
export function saidBySite({ message }: Failure): string {
  return CAUSES.reduce((text, { advice = '' }) => text.replace(advice, ''), message).trim();
}

function startOf(said: string, now: Date): Date | undefined {
  for (const [unit, seconds] of Object.entries(UNIT_SECONDS)) {
    const count = new RegExp(`in (\\d{1,5}) ${unit}`).exec(said)?.[1];
    if (count) return new Date(now.getTime() + Number(count) * seconds * 1000);
  }
  return undefined;
}
