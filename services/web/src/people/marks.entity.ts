import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One person's marks on one video. Each has the time at which it was made, which orders its list. */
@Entity('marks')
export class MarksRow {
  @PrimaryColumn('text') person!: string;
  @PrimaryColumn('text') site!: string;
  @PrimaryColumn('text', { name: 'video_id' }) videoId!: string;
  @Column('integer', { nullable: true }) position!: number | null;
  @Column('timestamptz', { name: 'position_at', nullable: true }) positionAt!: Date | null;
  @Column('timestamptz', { name: 'watched_at', nullable: true }) watchedAt!: Date | null;
  @Column('timestamptz', { name: 'favourite_at', nullable: true }) favouriteAt!: Date | null;
}
