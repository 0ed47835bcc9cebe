import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { ReportReason, ReportStatus } from '#libs/contracts';

@Entity('reports')
export class ReportRow {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('text') site!: string;
  @Column('text', { name: 'video_id' }) videoId!: string;
  @Column('text') title!: string;
  @Column('text') reason!: ReportReason;
  @Column('text') message!: string;
  @Column('text') contact!: string;
  @Column('text', { name: 'reported_by', nullable: true }) reportedBy!: string | null;
  @Column('text') status!: ReportStatus;
  @Column('timestamptz', { name: 'created_at' }) createdAt!: Date;
}
