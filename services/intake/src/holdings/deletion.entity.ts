import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Deletion } from '#libs/contracts';

/** A copy of the deletion in a video's `state.json`, so that intake can refuse and list without the bucket. */
@Entity('deletion')
export class DeletionRow {
  @PrimaryColumn('text')
  site!: string;

  @PrimaryColumn('text', { name: 'video_id' })
  videoId!: string;

  @Column({ type: 'bigint', insert: false, update: false })
  position!: number;

  /** Null once the files are removed. */
  @Column('timestamptz', { name: 'purge_after', nullable: true })
  purgeAfter!: Date | null;

  @Column('jsonb')
  deletion!: Deletion;
}
