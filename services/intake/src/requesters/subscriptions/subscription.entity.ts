import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Selection, SourceKind, SubscriptionView } from '#libs/contracts';
import type { PageMark } from '../site-apis/data-api.js';

@Entity('subscription')
export class SubscriptionRow {
  /** `{site}:{sourceId}`, so that no spelling of an address, and no change of handle, makes a second one. */
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  site!: string;

  @Column('text')
  kind!: SourceKind;

  @Column('text', { name: 'source_id' })
  sourceId!: string;

  @Column('text')
  url!: string;

  @Column('text')
  title!: string;

  @Column('jsonb')
  selection!: Selection;

  @Column('integer', { name: 'retention_days', nullable: true })
  retentionDays!: number | null;

  @Column('boolean')
  paused!: boolean;

  @Column('timestamptz', { name: 'next_check_at' })
  nextCheckAt!: Date;

  /** The first check from this time on is a full listing. */
  @Column('timestamptz', { name: 'next_listing_at' })
  nextListingAt!: Date;

  @Column('timestamptz', { name: 'checked_at', nullable: true })
  checkedAt!: Date | null;

  @Column('jsonb', { name: 'last_listing', nullable: true })
  lastListing!: SubscriptionView['lastListing'];

  @Column('jsonb', { nullable: true })
  error!: SubscriptionView['error'];

  @Column('jsonb', { name: 'page_marks' })
  pageMarks!: PageMark[];

  /** Shared with the WebSub hub, which signs its deliveries with it. */
  @Column('text', { name: 'push_secret' })
  pushSecret!: string;

  @Column('timestamptz', { name: 'push_renew_at' })
  pushRenewAt!: Date;

  @Column('timestamptz', { name: 'push_ends_at', nullable: true })
  pushEndsAt!: Date | null;

  @Column({ type: 'timestamptz', name: 'created_at', insert: false, update: false })
  createdAt!: Date;
}
