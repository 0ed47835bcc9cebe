import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { WebhookEvent, WebhookFormat } from '#libs/contracts';

@Entity('webhooks')
export class WebhookRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text') url!: string;
  @Column('text') secret!: string;
  @Column('text') format!: WebhookFormat;
  @Column('text', { array: true }) events!: WebhookEvent[];
  @Column('boolean') enabled!: boolean;
  /** Where its admin reached the archive. Links lead there unless REPRISE_PUBLIC_URL is set. */
  @Column('text') origin!: string;
  /** Moves ahead when the receiver asks for a pause. */
  @Column('timestamptz', { name: 'resume_at' }) resumeAt!: Date;
  @Column('text', { name: 'last_error', nullable: true }) lastError!: string | null;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}
