import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { DeliveryView } from '#libs/contracts';
import type { EventNotice } from './notice.js';

/** One event that is owed to one webhook, or was. */
@Entity('deliveries')
export class DeliveryRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('uuid', { name: 'webhook_id' }) webhookId!: string;
  /** The same whenever the event comes again, so that it is owed once and a receiver can tell a repeat. */
  @Column('text', { name: 'event_id' }) eventId!: string;
  @Column('json') notice!: EventNotice;
  @Column('text') state!: DeliveryView['state'];
  @Column('integer') tries!: number;
  @Column('text', { nullable: true }) error!: string | null;
  @Column('timestamptz', { name: 'next_try_at', nullable: true }) nextTryAt!: Date | null;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}
