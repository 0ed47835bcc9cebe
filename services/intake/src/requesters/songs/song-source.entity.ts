import { Column, Entity, PrimaryColumn } from 'typeorm';

export interface TitledVideo {
  readonly url: string;
  readonly title: string;
  readonly duration?: number;
  readonly isShort?: boolean;
}

/** What a channel, or a single video, was last seen to hold. */
@Entity('song_source')
export class SongSourceRow {
  @PrimaryColumn('text')
  url!: string;

  @Column('boolean', { name: 'is_video' })
  isVideo!: boolean;

  /** The newest first. */
  @Column('jsonb')
  videos!: TitledVideo[];

  /** While it is being listed. */
  @Column('uuid', { name: 'listing_id', nullable: true })
  listingId!: string | null;

  @Column('timestamptz', { name: 'listed_at', nullable: true })
  listedAt!: Date | null;

  /** Stays in the past until the listing has ended. */
  @Column('timestamptz', { name: 'due_at' })
  dueAt!: Date;

  @Column('text', { nullable: true })
  error!: string | null;
}
