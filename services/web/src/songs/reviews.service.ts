import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager } from 'typeorm';
import { Failure, LibraryRules, type LibraryView, type ReviewHistory } from '#libs/contracts';
import { lockUntilCommit, query } from '#libs/database';
import { LibraryRow } from './library.entity.js';
import { ReviewStepRow } from './review-step.entity.js';
import type { Step } from './review-steps.js';
import type { SongDesk } from './song-desk.js';
import type { SentFile } from './song-files.js';
import { type ResultOf, SongThread, type Task } from './song-thread.js';

const LOCK = 'reprise.song-review';

/** Keeps the library and the history of its review, and has the song desk work out what follows from them. */
@Injectable()
export class Reviews {
  private catchingUp: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly database: DataSource,
    private readonly thread: SongThread,
  ) {}

  /** Asks about the review as it stands, whichever replica changed it last. */
  async ask<Name extends Task>(name: Name, ...args: Parameters<SongDesk[Name]>): Promise<ResultOf<Name>> {
    const turn = this.catchingUp.then(() => this.catchUp());
    this.catchingUp = turn.catch(() => undefined);
    await turn;
    return this.thread.ask(name, ...args);
  }

  async view(): Promise<LibraryView> {
    return { ...(await this.ask('view')), lastStep: await lastStep(this.database.manager) };
  }

  /** Takes the place of the library before it. The rules and the decisions stay. Resolves to its number of files. */
  async load(file: SentFile): Promise<number> {
    const { count, entries, remarks } = await this.thread.ask('libraryIn', file);
    await query(
      this.database,
      sql`INSERT INTO web.song_library (id, revision, name, loaded_at, rules, entries, remarks)
       VALUES (1, ${randomUUID()}, ${file.name}, now(), ${JSON.stringify(LibraryRules.parse({}))}, ${entries}, ${JSON.stringify(remarks)})
       ON CONFLICT (id) DO UPDATE SET (revision, name, loaded_at, entries, remarks) =
         (excluded.revision, excluded.name, excluded.loaded_at, excluded.entries, excluded.remarks)`,
    );
    return count;
  }

  async setRules(rules: LibraryRules): Promise<void> {
    await this.database.manager.update(LibraryRow, { id: 1 }, { rules, revision: randomUUID() });
  }

  /** Resolves to false for a step that only repeats the last, as a double click would. */
  take({ summary, change }: Step, by: string): Promise<boolean> {
    return this.database.transaction(async (db) => {
      await lockUntilCommit(db, LOCK);
      const taken = await query(
        db,
        sql`INSERT INTO web.song_review_steps (made_by, summary, change)
         SELECT ${by}, ${summary}, step::json FROM (VALUES (${JSON.stringify(change)}::text)) AS new (step)
         WHERE step IS DISTINCT FROM (SELECT change::text FROM web.song_review_steps WHERE NOT undone ORDER BY id DESC LIMIT 1)
         RETURNING id`,
      );
      return taken.length > 0;
    });
  }

  /** With `expected`, it undoes that step or none. Resolves to the step's summary. */
  undo(expected?: number): Promise<string> {
    return this.database.transaction(async (db) => {
      await lockUntilCommit(db, LOCK);
      const last = await lastStep(db);
      if (!last) throw new Failure('conflict', 'There is nothing to undo.');
      if (expected !== undefined && last.id !== expected)
        throw new Failure(
          'conflict',
          `Nothing was undone, as the last step is now another: ${last.summary}.`,
        );
      await db.update(ReviewStepRow, last.id, { undone: true });
      return last.summary;
    });
  }

  async history(offset: number, limit: number): Promise<ReviewHistory> {
    const [steps, total] = await this.database.manager.findAndCount(ReviewStepRow, {
      select: { id: true, at: true, by: true, summary: true, undone: true },
      order: { id: 'DESC' },
      skip: offset,
      take: limit,
    });
    return {
      items: steps.map(({ id, at, by, summary, undone }) => ({
        id,
        at: at.toISOString(),
        by,
        summary,
        undone,
      })),
      total,
    };
  }

  private async catchUp(): Promise<void> {
    const [{ revision, mark } = {}] = await query<{ revision?: string; mark?: string }>(
      this.database,
      sql`
      SELECT revision, concat_ws(' ', revision, (SELECT md5(array_agg(id ORDER BY id)::text)
        FROM web.song_review_steps WHERE NOT undone)) AS mark FROM web.song_library`,
    );
    if (!mark) throw new Failure('not_found', 'No song library is loaded yet.');
    const held = await this.thread.ask('held');
    if (held.mark === mark) return;

    // What is large is read as text, and taken apart in the thread.
    if (held.revision !== revision) {
      const rows = await query<Omit<LibraryRow, 'entries'> & { entries: string }>(
        this.database,
        sql`SELECT id, revision, name, loaded_at AS "loadedAt", rules, remarks, entries::text FROM web.song_library`,
      );
      for (const { entries, ...library } of rows) await this.thread.ask('takeLibrary', library, entries);
    }
    const steps = await query<{ change: string }>(
      this.database,
      sql`SELECT change::text FROM web.song_review_steps WHERE NOT undone ORDER BY id`,
    );
    await this.thread.ask(
      'takeSteps',
      mark,
      steps.map(({ change }) => change),
    );
  }
}

async function lastStep(db: EntityManager): Promise<LibraryView['lastStep']> {
  const select = { id: true, summary: true };
  const step = await db.findOne(ReviewStepRow, { select, where: { undone: false }, order: { id: 'DESC' } });
  return step && { id: step.id, summary: step.summary };
}
