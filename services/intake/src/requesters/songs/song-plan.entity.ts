import sql from 'sql-template-tag';
import { Column, Entity, type EntityManager, PrimaryColumn } from 'typeorm';
import type { SongPlanOptions } from '#libs/contracts';
import { lockUntilCommit, query } from '#libs/database';

/** A channel or a single video of a plan. Its place among them is its rank. */
export interface SongPlanSource {
  readonly url: string;
  readonly name: string;
  readonly templates: readonly string[];
  readonly isVideo: boolean;
  /** Of a single video whose title was given, which needs no listing. */
  readonly title?: string;
}

/** What one `songs want` asked for. It stays active until it is stopped, or later plans take all its lists. */
@Entity('song_plan')
export class SongPlanRow {
  @PrimaryColumn('uuid')
  id!: string;

  /** Titles. Null stands in the place of a list that a later plan took over. */
  @Column('jsonb')
  lists!: (string | null)[];

  @Column('jsonb')
  sources!: SongPlanSource[];

  @Column('jsonb')
  options!: SongPlanOptions;

  @Column('text', { name: 'requested_by', nullable: true })
  requestedBy!: string | null;

  /** Names the lists and listings that its steps were made from. Null until the first are made. */
  @Column('text', { name: 'matched_with', nullable: true })
  matchedWith!: string | null;

  /** Whether there may be songs to ask for. */
  @Column('boolean', { name: 'has_work' })
  hasWork!: boolean;

  @Column('timestamptz', { name: 'created_at' })
  createdAt!: Date;
}

/** For when a song is free to be tried again, which any plan may want. */
export async function giveWork(db: EntityManager): Promise<void> {
  await query(
    db,
    sql`UPDATE intake.song_plan SET has_work = true WHERE matched_with IS NOT NULL AND options @> '{"dryRun": false}'`,
  );
}

/** SongPlans share their songs' fetches, so whatever changes either takes its turn. */
export function lockSongPlans(db: EntityManager): Promise<void> {
  return lockUntilCommit(db, 'reprise.songs');
}
