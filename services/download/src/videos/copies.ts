import { z } from 'zod';
import { type DownloadVideo, Failure, type FailureCode, mediaOf, StagedVideo } from '#libs/contracts';
import { isWarning } from '#libs/formats';

/** One download of a video, as it lies in staging. A request gathers several if the first falls short. */
export const StagedCopy = z.object({ attempt: z.int(), video: StagedVideo });
export type StagedCopy = z.infer<typeof StagedCopy>;

type Terms = Pick<DownloadVideo, 'failures' | 'isLastTry' | 'doubtedUpTo'>;

/** A site that withholds its better formats from three tries does so on purpose. Intake looks again later. */
const TRIES_FOR_QUALITY = 3;

/** Two downloads of one format can differ a little, as when the site has encoded it again. */
const SAME_SIZE = 0.95;

/** Asking again would get the same answer. */
const FIRM_REFUSALS: readonly FailureCode[] = ['gone', 'needs_credentials', 'geo_blocked', 'too_large'];

const heightOf = ({ video }: StagedCopy) => video.fetchedHeight ?? 0;
const sizeOf = ({ video }: StagedCopy) => mediaOf(video.files).size;

export function isDoubted({ attempt }: StagedCopy, { doubtedUpTo }: Terms): boolean {
  return attempt <= doubtedUpTo;
}

/** The one to archive. One that nothing is known against comes first, unless it is a part of another. */
export function bestOf(copies: readonly StagedCopy[], terms: Terms): StagedCopy | undefined {
  const isPart = (copy: StagedCopy) =>
    copies.some((other) => heightOf(other) === heightOf(copy) && sizeOf(copy) < sizeOf(other) * SAME_SIZE);
  const doubt = (copy: StagedCopy) => Number(isDoubted(copy, terms));
  return copies
    .filter((copy) => !isPart(copy))
    .toSorted((a, b) => doubt(a) - doubt(b) || heightOf(b) - heightOf(a) || b.attempt - a.attempt)[0];
}

/** Why the site is worth asking for another copy, if it is. */
export function shortfallOf(copy: StagedCopy, terms: Terms): Failure | undefined {
  if (isDoubted(copy, terms))
    return new Failure('incomplete', 'The site gave no whole copy this time either.');
  const withheld = copy.video.warnings.find(isWarning('low_quality'));
  return withheld && new Failure('low_quality', withheld.message);
}

/** Whether a copy that falls short is archived now, rather than held while the site is tried again. */
export function settlesFor({ code }: Failure, { isLastTry, failures }: Terms): boolean {
  if (code === 'rate_limited' || code === 'filtered') return false;
  return (
    isLastTry || FIRM_REFUSALS.includes(code) || (code === 'low_quality' && failures + 1 >= TRIES_FOR_QUALITY)
  );
}
