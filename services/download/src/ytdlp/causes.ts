import { Failure, type FailureCode } from '#libs/contracts';

interface Cause {
  readonly code: FailureCode;
  readonly pattern: RegExp;
  readonly advice?: string;
}

const SUPPLY_COOKIES =
  'Give Reprise the cookies of an account that may watch it: `reprise cookies set SITE FILE`.';
const UPDATE = 'If this keeps happening, update yt-dlp: `reprise update-ytdlp`.';

// Order matters: "Video unavailable" and "Sign in" each begin several different cases.
const CAUSES: readonly Cause[] = [
  { code: 'rate_limited', pattern: /isn.t available, try again later|rate.limit|HTTP Error (429|412)/i },
  {
    code: 'rate_limited',
    pattern: /not a bot|captcha|IP is likely being blocked|(blocked|rejected) by server/i,
  },
  { code: 'upcoming', pattern: /premieres? (in|will)|live event will begin|live event has ended/i },
  { code: 'needs_credentials', pattern: /private video|video is private/i, advice: SUPPLY_COOKIES },
  {
    code: 'needs_credentials',
    pattern:
      /members.only|channel.s members|confirm your age|age.restricted|registered users|supporter.only|premium members|purchase the course|login required|HTTP Error 401/i,
    advice: SUPPLY_COOKIES,
  },
  {
    code: 'geo_blocked',
    pattern: /in your country|from your location|this video is restricted/i,
    advice: 'A proxy in another country may help: set REPRISE_PROXY.',
  },
  {
    code: 'gone',
    pattern:
      /has been (removed|terminated|deleted)|closed their YouTube account|copyright claim|may be deleted|no longer available|does not exist/i,
  },
  // Of a page. The address of a stream expires, and says nothing about its video.
  { code: 'gone', pattern: /unable to download (webpage|json metadata).*HTTP Error (404|410)/i },
  {
    code: 'unsupported_url',
    pattern: /unsupported URL|no suitable extractor|DRM protected|does not have a \w+ tab/i,
  },
  { code: 'disk_full', pattern: /no space left|disk quota exceeded/i },
  { code: 'bad_media', pattern: /extension .* is unusual/i },
  {
    code: 'incomplete',
    pattern:
      /incomplete (data|read)|content too short|any data blocks|more expected|bytes, expected|fragment \d+ not found/i,
  },
  {
    code: 'download_failed',
    pattern: /HTTP Error 403|format is not available|no video formats|only images are available/i,
    advice: UPDATE,
  },
];

/** YouTube says no more than this of deleted videos, but sometimes also of healthy ones. */
const UNEXPLAINED = /(video unavailable|video is (not |un)available)\.?$/i;

/** yt-dlp's hints name its own flags, which mean nothing to someone who uses Reprise. */
const HINTS =
  /\s*(Use --cookies|See +https:|; please report this issue|\(caused by |You might want to use a VPN).*/s;

const UNIT_SECONDS = { second: 1, minute: 60, hour: 3_600, day: 86_400 };

/** Names the cause of one of yt-dlp's error lines. */
export function failureOf(errorLine: string, now = new Date()): Failure {
  const said = errorLine
    .replace(/^ERROR:\s*(\[[^\]]+\] (\S+: )?)?/, '')
    .replace(HINTS, '')
    .trim();
  const words = said.replace(/https?:\/\/\S+/g, '');
  const { code = 'download_failed', advice } = CAUSES.find(({ pattern }) => pattern.test(words)) ?? {};
  const message = [said.replace(/(?<![.!?])$/, '.'), advice].filter(Boolean).join(' ');
  return new Failure(code, message, { retryAt: code === 'upcoming' ? startOf(said, now) : undefined });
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
