import type { Rules } from '#libs/contracts';
import { caseless, wordList } from '#libs/formats';

const DAY_MS = 86_400_000;

/** What is known of a video so far. What is not known breaks no rule. */
export interface VideoFacts {
  readonly title?: string | null;
  readonly duration?: number | null;
  readonly uploadDate?: string | null;
  /** A listing says "2 years ago", which gives a date that may be too late. */
  readonly dateIsRough?: boolean;
  readonly liveStatus?: string | null;
  readonly isShort?: boolean | null;
  /** In its source's listing, from 1. */
  readonly position?: number | null;
}

/** Why these rules pass a video over, in words for a person. Undefined if they take it. */
export function reasonToSkip(rules: Rules, video: VideoFacts, now = new Date()): string | undefined {
  const { latest, minDuration, maxDuration, from, to } = rules;
  const { title, duration, uploadDate, position } = video;

  if (latest && position && position > latest) return `not among the latest ${latest}`;
  if (!rules.shorts && video.isShort) return 'a Short';
  // Until it is over, a premiere looks just like a stream.
  if (!rules.streams && (video.liveStatus === 'was_live' || video.liveStatus === 'post_live'))
    return 'a stream';
  if (title) {
    const unwanted = wordList(rules.exclude).find((word) => holds(title, word));
    if (unwanted) return `its title has "${unwanted}"`;
    if (rules.include.length > 0 && !wordList(rules.include).some((word) => holds(title, word))) {
      return 'its title has none of the wanted words';
    }
  }
  if (duration && minDuration !== null && duration < minDuration) return `shorter than ${minDuration} s`;
  if (duration && maxDuration !== null && duration > maxDuration) return `longer than ${maxDuration} s`;
  if (uploadDate && from && uploadDate < from) return `uploaded before ${from}`;
  if (uploadDate && to && (video.dateIsRough ? earliest(uploadDate, now) : uploadDate) > to) {
    return `uploaded after ${to}`;
  }
  return undefined;
}

const LATIN = /^[\p{Script=Latin}\d]/u;

/** A Latin word must begin a word: `cover` is in "covered by", and `live` is not in "hololive". */
function holds(title: string, word: string): boolean {
  const [text, wanted] = [caseless(title), caseless(word)];
  for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
    if (!LATIN.test(wanted) || !LATIN.test(text.charAt(at - 1))) return true;
  }
  return false;
}

/** "N units ago" is rounded down by less than one unit, which is at most a year, and at most the age itself. */
function earliest(roughDate: string, now: Date): string {
  const time = Date.parse(roughDate);
  const slack = Math.min(Math.max(0, now.getTime() - time), 366 * DAY_MS);
  return new Date(time - slack).toISOString().slice(0, 10);
}
