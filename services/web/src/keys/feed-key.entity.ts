import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { FeedFilter } from '#libs/contracts';

@Entity('feed_keys')
export class FeedKeyRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') hash!: string;
  @Column('text') name!: string;
  @Column('text') title!: string;
  @Column('jsonb') filter!: FeedFilter;
  @Column('text') person!: string;
  @Column('text', { name: 'made_by' }) madeBy!: string;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
  @Column('timestamptz', { name: 'last_used_at', nullable: true }) lastUsedAt!: Date | null;
}
