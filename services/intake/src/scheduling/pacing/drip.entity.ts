import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { DripSettings } from '#libs/contracts';

/** The one row of the drip. Whoever admits requests holds its lock, so replicas take turns. */
@Entity('drip')
export class DripRow implements DripSettings {
  @PrimaryColumn('integer')
  id!: number;

  @Column('boolean')
  paused!: boolean;

  @Column('double precision', { name: 'interval_seconds' })
  intervalSeconds!: number;

  @Column('double precision', { name: 'variance_seconds' })
  varianceSeconds!: number;

  @Column('integer', { name: 'daily_cap', nullable: true })
  dailyCap!: number | null;

  @Column('integer')
  concurrency!: number;

  @Column('bigint', { name: 'bytes_per_second', nullable: true })
  bytesPerSecond!: number | null;

  @Column('timestamptz', { name: 'last_release_at', nullable: true })
  lastReleaseAt!: Date | null;

  @Column('timestamptz', { name: 'next_release_at', nullable: true })
  nextReleaseAt!: Date | null;

  /** On the day of the last release. */
  @Column('integer')
  released!: number;
}

export const THE_DRIP = { id: 1 } as const;
