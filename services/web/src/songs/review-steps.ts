import {
  type BulkAction,
  type BulkDecision,
  Failure,
  type GroupFilter,
  type GroupSlice,
  type SongDecision,
} from '#libs/contracts';
import { type Group, nameOf } from '#libs/songs';
import type { Change } from './decision-book.js';
import type { Review, ReviewGroup } from './review.js';

export interface Step {
  readonly summary: string;
  readonly change: Change;
}

export const RESET: Step = { summary: 'Reset all decisions', change: { reset: true } };

const filesOf = (copies: Group) => copies.flatMap(({ paths }) => paths);

/** A group's copies as a person has put them. */
function arranged(group: ReviewGroup, { keep, skip }: SongDecision): { kept: Group; skipped: Group } {
  const copiesAt = (paths: string[]) =>
    paths.flatMap((path) => group.copies.filter((copy) => copy.path === path));
  const [kept, skipped] = [copiesAt(keep), copiesAt(skip)];
  const { length } = group.copies;
  if (new Set([...kept, ...skipped]).size !== length || keep.length + skip.length !== length) {
    throw new Failure('invalid_request', "keep and skip together must name each of the group's copies once.");
  }
  return { kept, skipped };
}

/** A person's own order and choice in one group. The CDG of a pair follows its MP3. */
export function decisionStep(group: ReviewGroup, decision: SongDecision): Step {
  const { kept, skipped } = arranged(group, decision);
  return {
    summary: `Kept ${kept.length} of ${group.copies.length} copies of ${namesOf([group])}, first ${decision.keep[0]}`,
    change: { decide: [{ keep: filesOf(kept), skip: filesOf(skipped) }] },
  };
}

/** A sweep over a filter leaves a person's decisions alone, unless those are what it is for. */
function isOpenTo(action: BulkAction, filter: GroupFilter, group: ReviewGroup): boolean {
  if (action === 'forget') return group.hasDecision;
  return filter.status === 'decided' || group.status !== 'decided';
}

/** How many groups each action would change. */
export function reachOf(filter: GroupFilter, review: Review): GroupSlice['reach'] {
  const found = review.find(filter);
  const count = (action: BulkAction) => found.filter((group) => isOpenTo(action, filter, group)).length;
  return { keep_best: count('keep_best'), keep_all: count('keep_all'), forget: count('forget') };
}

/** Undefined where there is no decision to forget. */
export function bulkStep({ action, groups: which, drafts }: BulkDecision, review: Review): Step | undefined {
  const found = Array.isArray(which) ? [...new Set(which)].map((id) => review.get(id)) : review.find(which);
  const groups = found.filter((group) => Array.isArray(which) || isOpenTo(action, which, group));
  if (action === 'forget' && found.length > 0) {
    const decided = groups.filter(({ hasDecision }) => hasDecision);
    const forget = decided.flatMap(({ copies }) => filesOf(copies));
    return decided.length > 0
      ? { summary: `Left ${namesOf(decided)} to the rules`, change: { forget } }
      : undefined;
  }
  if (groups.length === 0) throw new Failure('not_found', 'No group passes this filter.');

  const decide = groups.map((group) => {
    const draft = drafts[group.id];
    const { kept, skipped } = draft ? arranged(group, draft) : { kept: group.copies, skipped: [] };
    const count = action === 'keep_all' ? Infinity : Math.min(review.library.rules.keep, kept.length);
    const copies = [...kept, ...skipped];
    return { keep: filesOf(copies.slice(0, count)), skip: filesOf(copies.slice(count)) };
  });
  const kept = action === 'keep_all' ? 'every copy' : 'the best';
  return { summary: `Kept ${kept} of ${namesOf(groups)}`, change: { decide } };
}

function namesOf(groups: readonly ReviewGroup[]): string {
  const only = groups.length === 1 ? groups[0]?.copies[0] : undefined;
  return only ? nameOf(only) : `${groups.length.toLocaleString('en')} songs`;
}
