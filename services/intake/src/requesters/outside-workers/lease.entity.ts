import { Column, Entity, PrimaryColumn } from 'typeorm';

/** It counts only while its request is still lent: a cancellation or an upload ends that without a word here. */
@Entity('lease')
export class LeaseRow {
  @PrimaryColumn('uuid', { name: 'request_id' })
  requestId!: string;

  @Column('text')
  worker!: string;

  @Column('timestamptz')
  until!: Date;
}
