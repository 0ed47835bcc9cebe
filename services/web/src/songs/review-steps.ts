import { type BulkAction, Failure, type GroupFilter, type SongDecision } from '#libs/contracts';
import { type Group, nameOf } from '#libs/songs';
import type { Change } from './decision-book.js';
import type { Review, ReviewGroup } from './review.js';

export interface Step {
  readonly summary: string;
  readonly change: Change;
}

export const RESET: Step = { summary: 'Reset all decisions', change: { reset: true } };

const filesOf = (copies: Group) => copies.flatMap(({ paths }) => paths);

/** A person's own order and choice in one group. The CDG of a pair follows its MP3. */
export function decisionStep(group: ReviewGroup, { keep, skip }: SongDecision): Step {
  const copiesAt = (paths: string[]) =>
    paths.flatMap((path) => group.copies.filter((copy) => copy.path === path));
  const [kept, skipped] = [copiesAt(keep), copiesAt(skip)];
  const { length } = group.copies;
  if (new Set([...kept, ...skipped]).size !== length || keep.length + skip.length !== length) {
    throw new Failure('invalid_request', "keep and skip together must name each of the group's copies once.");
  }
  return {
    summary: `Kept ${kept.length} of ${length} copies of ${namesOf([group])}, first ${keep[0]}`,
    change: { decide: [{ keep: filesOf(kept), skip: filesOf(skipped) }] },
  };
}

/** A sweep over a filter leaves a person's decisions alone, unless those are what it is for. */
export function openTo(action: BulkAction, filter: GroupFilter, review: Review): ReviewGroup[] {
  const isForDecided = action === 'forget' || filter.status === 'decided';
  return review.find(filter).filter(({ status }) => isForDecided || status !== 'decided');
}

/** `keep` is how many copies count as the best. */
export function bulkStep(action: BulkAction, groups: readonly ReviewGroup[], keep: number): Step {
  if (groups.length === 0) throw new Failure('not_found', 'No group passes this filter.');
  if (action === 'forget') {
    const forget = groups.flatMap(({ copies }) => filesOf(copies));
    return { summary: `Left ${namesOf(groups)} to the rules`, change: { forget } };
  }
  const count = action === 'keep_all' ? Infinity : keep;
  const decide = groups.map(({ copies }) => ({
    keep: filesOf(copies.slice(0, count)),
    skip: filesOf(copies.slice(count)),
  }));
  const kept = action === 'keep_all' ? 'every copy' : 'the best';
  return { summary: `Kept ${kept} of ${namesOf(groups)}`, change: { decide } };
}

function namesOf(groups: readonly ReviewGroup[]): string {
  const only = groups.length === 1 ? groups[0]?.copies[0] : undefined;
  return only ? nameOf(only) : `${groups.length.toLocaleString('en')} songs`;
}
