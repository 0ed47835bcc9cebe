import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type Repository } from 'typeorm';
import { Failure, LibraryRules, MOST_REVIEWED_FILES, type ReviewHistory } from '#libs/contracts';
import { query } from '#libs/database';
import { copiesIn, dedupe, type Group, type LibraryEntry } from '#libs/songs';
import { DecisionBook } from './decision-book.js';
import { LibraryRow } from './library.entity.js';
import { ReviewStepRow } from './review-step.entity.js';
import type { Step } from './review-steps.js';
import { Review } from './review.js';

/** Keeps the library and the history of its review. What follows from them is remembered until either changes. */
@Injectable()
export class Reviews {
  private readonly libraries: Repository<LibraryRow>;
  private readonly steps: Repository<ReviewStepRow>;
  private grouped?: { library: Omit<LibraryRow, 'entries'>; groups: readonly Group[] };
  private reviewed?: { mark: string; review: Review };

  constructor(private readonly database: DataSource) {
    this.libraries = database.getRepository(LibraryRow);
    this.steps = database.getRepository(ReviewStepRow);
  }

  async current(): Promise<Review> {
    const [{ revision, mark } = {}] = await query<{ revision?: string; mark?: string }>(
      this.database,
      sql`
      SELECT revision, concat_ws(' ', revision, (SELECT md5(array_agg(id ORDER BY id)::text)
        FROM web.song_review_steps WHERE NOT undone)) AS mark FROM web.song_library`,
    );
    if (!mark) throw new Failure('not_found', 'No song library is loaded yet.');
    if (this.reviewed?.mark === mark) return this.reviewed.review;

    const { library, groups } =
      this.grouped && this.grouped.library.revision === revision ? this.grouped : await this.group();
    const steps = await this.steps.find({ where: { undone: false }, order: { id: 'ASC' } });
    const review = new Review(library, groups, new DecisionBook(steps.map(({ change }) => change)));
    this.reviewed = { mark, review };
    return review;
  }

  /** Takes the place of the library before it. The rules and the decisions stay. */
  async load(name: string, entries: LibraryEntry[], remarks: string[]): Promise<void> {
    if (entries.length === 0) throw new Failure('invalid_request', 'The file lists no songs.');
    if (entries.length > MOST_REVIEWED_FILES) {
      const most = MOST_REVIEWED_FILES.toLocaleString('en');
      throw new Failure(
        'too_large',
        `The review takes up to ${most} files. \`reprise songs dedupe\` takes more.`,
      );
    }
    const { rules = LibraryRules.parse({}) } =
      (await this.libraries.findOne({ select: { id: true, rules: true }, where: { id: 1 } })) ?? {};
    const library = {
      id: 1,
      revision: randomUUID(),
      name,
      loadedAt: new Date(),
      rules,
      entries,
      remarks,
    } as const;
    await this.libraries.upsert(library, ['id']);
  }

  async setRules(rules: LibraryRules): Promise<void> {
    await this.libraries.update({ id: 1 }, { rules, revision: randomUUID() });
  }

  async take(step: Step, by: string): Promise<void> {
    await this.steps.insert({ ...step, by, at: new Date(), undone: false });
  }

  async undo(): Promise<void> {
    const last = await this.steps.findOne({
      select: { id: true },
      where: { undone: false },
      order: { id: 'DESC' },
    });
    if (!last) throw new Failure('conflict', 'There is nothing to undo.');
    await this.steps.update(last.id, { undone: true });
  }

  async history(offset: number, limit: number): Promise<ReviewHistory> {
    const [steps, total] = await this.steps.findAndCount({
      select: { id: true, at: true, by: true, summary: true, undone: true },
      order: { id: 'DESC' },
      skip: offset,
      take: limit,
    });
    const items = steps.map(({ id, at, by, summary, undone }) => ({
      id,
      at: at.toISOString(),
      by,
      summary,
      undone,
    }));
    return { items, total };
  }

  private async group() {
    const { entries, ...library } = await this.libraries.findOneByOrFail({ id: 1 });
    this.grouped = { library, groups: dedupe(copiesIn(entries), library.rules) };
    return this.grouped;
  }
}
