import {
  type BulkDecision,
  Failure,
  type GroupFilter,
  type ReviewDownload,
  type SongDecision,
} from '#libs/contracts';
import {
  copiesIn,
  csvOf,
  dedupe,
  type Group,
  type JudgedCopy,
  type LibraryEntry,
  mp3OnlyIn,
  skipListOf,
  TYPE_NAMES,
} from '#libs/songs';
import { type Change, DecisionBook } from './decision-book.js';
import type { LibraryRow } from './library.entity.js';
import { bulkStep, decisionStep, reachOf } from './review-steps.js';
import { Review } from './review.js';
import { libraryIn, partOfPlanIn } from './song-files.js';

type Library = Omit<LibraryRow, 'entries'>;

interface Slice {
  readonly offset: number;
  readonly limit: number;
}

const sliceOf = <Item>(items: readonly Item[], { offset, limit }: Slice) => ({
  items: items.slice(offset, offset + limit),
  total: items.length,
});

const asJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;
const asCsv = (copies: readonly JudgedCopy[]) =>
  csvOf(
    copies.flatMap(({ artist, title, type, paths }) =>
      paths.map((path) => ({ artist, title, type: TYPE_NAMES[type], path })),
    ),
  );

const DOWNLOADS: Record<ReviewDownload, (review: Review) => string> = {
  'skipSongs.json': ({ groups }) => asJson(skipListOf(groups)),
  'decisions.json': ({ library, book }) => asJson({ rules: library.rules, decisions: book.decisions }),
  'remaining.csv': (review) => asCsv(review.remaining()),
  'mp3-only.csv': ({ groups }) => asCsv(mp3OnlyIn(groups)),
};

/** Of what this service wrote to its own tables. */
// oxlint-disable-next-line typescript/no-unsafe-return
const stored = <Value>(json: string): Value => JSON.parse(json);

/**
 * All the work on songs that grows with a library. It lives in `SongThread`, so it takes and gives plain data, and
 * keeps the library to itself: only a page of it crosses over at a time.
 */
export class SongDesk {
  #grouped?: { library: Library; groups: readonly Group[] };
  #reviewed?: { mark: string; review: Review };

  readonly libraryIn = libraryIn;
  readonly partOfPlanIn = partOfPlanIn;

  /** Which library it has grouped, and with which steps laid over it. */
  held() {
    return { revision: this.#grouped?.library.revision, mark: this.#reviewed?.mark };
  }

  takeLibrary(library: Library, entries: string): void {
    this.#grouped = { library, groups: dedupe(copiesIn(stored<LibraryEntry[]>(entries)), library.rules) };
  }

  takeSteps(mark: string, changes: readonly string[]): void {
    if (!this.#grouped) return;
    const book = new DecisionBook(changes.map(stored<Change>));
    this.#reviewed = { mark, review: new Review(this.#grouped.library, this.#grouped.groups, book) };
  }

  view() {
    return this.#review.view();
  }

  groups(filter: GroupFilter, slice: Slice) {
    return { ...sliceOf(this.#review.find(filter), slice), reach: reachOf(filter, this.#review) };
  }

  group(id: string) {
    return this.#review.get(id);
  }

  remaining(q: string | undefined, slice: Slice) {
    return sliceOf(this.#review.remaining(q), slice);
  }

  holds(path: string): boolean {
    return this.#review.holds(path);
  }

  download(name: ReviewDownload): string {
    return DOWNLOADS[name](this.#review);
  }

  decisionStep(id: string, decision: SongDecision) {
    return decisionStep(this.#review.get(id), decision);
  }

  bulkStep(order: BulkDecision) {
    return bulkStep(order, this.#review);
  }

  get #review(): Review {
    if (!this.#reviewed) throw new Failure('unavailable', 'The library is being grouped again. Try again.');
    return this.#reviewed.review;
  }
}
