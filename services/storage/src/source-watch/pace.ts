import type { SiteWatch, SourceTally } from '#libs/contracts';

/** Gets through a site's videos a little early, so that cool-downs and downtime are made good. */
const HEADROOM = 1.25;
/** Videos that were archived together fall due together, and a small archive need not spread them over weeks. */
const LEAST_PER_HOUR = 60;

export interface WatchPolicy {
  readonly days: number;
  readonly mostPerHour: number;
  /** Set where the admin has fixed the pace. */
  readonly fixedPerHour?: number;
}

export function paceOf(tally: SourceTally, { days, mostPerHour, fixedPerHour }: WatchPolicy): SiteWatch {
  const { site, videos, overdue } = tally;
  const needed = videos / (days * 24);
  const wanted = Math.max(LEAST_PER_HOUR, Math.ceil(needed * HEADROOM));
  const checksPerHour = fixedPerHour ?? Math.min(wanted, mostPerHour);
  const cycleDays = Math.ceil(videos / checksPerHour / 24);

  const limit = fixedPerHour ? 'REPRISE_SOURCE_CHECKS_PER_ROUND' : 'REPRISE_SOURCE_CHECKS_PER_HOUR';
  const count = (value: number) => value.toLocaleString('en');
  const tooSlow =
    `The source watch cannot keep up with ${site}: at ${count(checksPerHour)} checks an hour, its ${count(videos)} ` +
    `videos take ${count(cycleDays)} days, not ${days}. Raise REPRISE_SOURCE_CHECK_DAYS, or ${limit} if the site allows.`;
  const late =
    `The source watch is behind on ${site}: ${count(overdue)} of its videos have gone unchecked for over ${2 * days} ` +
    `days, and it checked ${count(tally.checkedLastHour)} in the last hour. It needs download running, and the site not cooling down.`;
  const problem = checksPerHour < needed ? tooSlow : overdue > 0 ? late : null;
  return { ...tally, checksPerHour, cycleDays, problem };
}

/** Goes by the checks on record, and so holds for any number of replicas, and across restarts. */
export function allowanceOf({ due, checksPerHour, checkedLastHour }: SiteWatch): number {
  return Math.max(0, Math.min(due, checksPerHour - checkedLastHour));
}
