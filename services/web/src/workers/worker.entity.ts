import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { RunningJob, ServiceName } from '#libs/contracts';

/** The latest heartbeat of a service's process, or of an outside worker. */
@Entity('workers')
export class WorkerRow {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) service!: ServiceName | null;
  @Column('jsonb') jobs!: RunningJob[];
  /** In an outside worker's own words. */
  @Column('text', { nullable: true }) status!: string | null;
  @Column('timestamptz', { name: 'seen_at' }) seenAt!: Date;
  @Column('timestamptz', { name: 'online_until' }) onlineUntil!: Date;
}
