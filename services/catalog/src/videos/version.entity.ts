import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { VersionView } from '#libs/contracts';

@Entity('versions')
export class Version {
  @PrimaryColumn('integer', { name: 'video_key' })
  videoKey!: number;

  /** The version to play is 0. */
  @PrimaryColumn('integer')
  place!: number;

  @Column('jsonb')
  view!: VersionView;

  @Column('bigint')
  bytes!: number;

  @Column('timestamptz', { name: 'archived_at' })
  archivedAt!: Date;
}
