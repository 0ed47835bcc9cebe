import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { SongPlanOptions } from '#libs/contracts';

/** A channel or a single video of a plan. Its place among them is its rank. */
export interface PlanSource {
  readonly url: string;
  readonly name: string;
  readonly templates: readonly string[];
  readonly isVideo: boolean;
  /** Of a single video whose title was given, which needs no listing. */
  readonly title?: string;
}

/** What one `songs want` asked for. It stays active until it is stopped, or later plans take all its lists. */
@Entity('song_plan')
export class PlanRow {
  @PrimaryColumn('uuid')
  id!: string;

  /** Titles. Null stands in the place of a list that a later plan took over. */
  @Column('jsonb')
  lists!: (string | null)[];

  @Column('jsonb')
  sources!: PlanSource[];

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
export const GIVE_WORK = `
  UPDATE intake.song_plan SET has_work = true WHERE matched_with IS NOT NULL AND options @> '{"dryRun": false}'`;

/** Plans share their songs' fetches, so whatever changes either takes its turn. */
export const TAKE_TURN = `SELECT pg_advisory_xact_lock(hashtext('reprise.songs'))`;
