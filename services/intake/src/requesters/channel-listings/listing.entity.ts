import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ListingView, RecordListing, Selection, Tally } from '#libs/contracts';
import type { TimeWindow } from '../site-apis/holodex.js';

/** How far a walk through Holodex has come. */
export interface Bookmark extends TimeWindow {
  readonly topic: number;
  readonly seenInTopic: number;
  readonly seen: number;
}

/** One look through a source. Like a request, it is owed until it has ended. */
@Entity('listing')
export class ListingRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text', { name: 'subscription_id', nullable: true })
  subscriptionId!: string | null;

  @Column('text')
  site!: string;

  @Column('text')
  url!: string;

  @Column('jsonb')
  selection!: Selection;

  @Column('boolean', { name: 'dry_run' })
  dryRun!: boolean;

  /** Set for a cheap check, which looks at only this many. */
  @Column('integer', { nullable: true })
  newest!: number | null;

  @Column('text', { name: 'requested_by', nullable: true })
  requestedBy!: string | null;

  @Column('text')
  state!: ListingView['state'];

  /** Rises at each start, which makes the batches of earlier attempts stale. */
  @Column('integer')
  attempt!: number;

  @Column('integer')
  failures!: number;

  /** While it runs, this is when its silence is taken to mean that it was lost. Null once it has ended. */
  @Column('timestamptz', { name: 'next_try_at', nullable: true })
  nextTryAt!: Date | null;

  /** From the last batch, which may arrive before others. */
  @Column('jsonb', { nullable: true })
  ending!: NonNullable<RecordListing['end']> | null;

  @Column('jsonb', { nullable: true })
  bookmark!: Bookmark | null;

  @Column('jsonb')
  tally!: Tally;

  @Column('jsonb', { nullable: true })
  error!: ListingView['error'];
}
