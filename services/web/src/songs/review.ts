import { createHash } from 'node:crypto';
import { Failure, type GroupFilter, type GroupStatus, type LibraryView } from '#libs/contracts';
import {
  type Group,
  honour,
  type JudgedCopy,
  needsReview,
  remainingIn,
  reportOn,
  TYPE_NAMES,
  wordsOf,
} from '#libs/songs';
import type { DecisionBook } from './decision-book.js';
import type { LibraryRow } from './library.entity.js';
import { MOST_REMARKS_SHOWN } from './song-files.js';

export interface ReviewGroup {
  readonly id: string;
  readonly status: GroupStatus;
  readonly copies: Group;
  /** Also true of one that is open again, as a copy has come or the kept one has left. */
  readonly hasDecision: boolean;
}

/** A library as it stands: its groups by the rules, with the decisions laid over them. */
export class Review {
  readonly groups: readonly Group[];
  /** The groups of more than one copy. */
  readonly duplicates: readonly ReviewGroup[];

  constructor(
    readonly library: Omit<LibraryRow, 'entries'>,
    byRules: readonly Group[],
    readonly book: DecisionBook,
  ) {
    this.groups = honour(byRules, book.decisions);
    this.duplicates = this.groups
      .filter(({ length }) => length > 1)
      .map((copies) => reviewGroup(copies, book));
  }

  view(): Omit<LibraryView, 'lastStep'> {
    const { name, loadedAt, rules, remarks } = this.library;
    const { summary, types, suggestedOrder } = reportOn(this.groups);
    const counts = {
      files: summary.files,
      remarks: remarks.length,
      groups: this.duplicates.length,
      toReview: summary.groupsToReview,
      decided: this.find({ status: 'decided' }).length,
      skippedFiles: summary.skippedFiles,
      remaining: summary.remainingCopies,
      mp3Only: summary.mp3Only,
    };
    return {
      name,
      loadedAt: loadedAt.toISOString(),
      rules,
      remarks: remarks.slice(0, MOST_REMARKS_SHOWN),
      counts,
      types: types.map(({ type }) => type),
      channels: suggestedOrder,
    };
  }

  find({ q, status, type, channel }: GroupFilter): ReviewGroup[] {
    const matches = matcher(q);
    return this.duplicates.filter(
      (group) =>
        (!status || group.status === status) &&
        (!type || group.copies.some((copy) => TYPE_NAMES[copy.type] === type)) &&
        (!channel || group.copies.some((copy) => copy.channel.name === channel)) &&
        group.copies.some(matches),
    );
  }

  get(id: string): ReviewGroup {
    const group = this.duplicates.find((each) => each.id === id);
    if (group) return group;
    throw new Failure('not_found', 'This group is no longer in the library. Load the page again.');
  }

  remaining(q?: string): JudgedCopy[] {
    return remainingIn(this.groups).filter(matcher(q));
  }

  holds(path: string): boolean {
    return this.groups.some((group) => group.some((copy) => copy.path === path));
  }
}

function reviewGroup(copies: Group, book: DecisionBook): ReviewGroup {
  const paths = copies.map(({ path }) => path).sort();
  const id = createHash('sha256').update(JSON.stringify(paths)).digest('hex').slice(0, 16);
  const named = paths.filter((path) => book.placeOf(path) !== undefined);
  const hasDecision = named.length > 0;
  if (needsReview(copies)) return { id, status: 'review', copies, hasDecision };
  if (named.length < paths.length) return { id, status: 'automatic', copies, hasDecision };
  const placeOf = ({ path }: JudgedCopy) => book.placeOf(path) ?? 0;
  return { id, status: 'decided', copies: copies.toSorted((a, b) => placeOf(a) - placeOf(b)), hasDecision };
}

/** By the copy's files, which stay the same objects from one decision to the next. */
const searchTexts = new WeakMap<readonly string[], string>();

/** Every word must be somewhere in the name or the path: as it is typed, or as names are compared. */
function matcher(q = ''): (copy: JudgedCopy) => boolean {
  const words = q.toLowerCase().split(/\s+/).filter(Boolean);
  const spellings = words.map((word) => [word, wordsOf(word).join(' ') || word]);
  return (copy) => spellings.every((either) => either.some((word) => searchTextOf(copy).includes(word)));
}

function searchTextOf({ artist, title, path, paths }: JudgedCopy): string {
  const name = `${artist} ${title}`;
  const text = searchTexts.get(paths) ?? `${name} ${path} ${wordsOf(name).join(' ')}`.toLowerCase();
  searchTexts.set(paths, text);
  return text;
}
