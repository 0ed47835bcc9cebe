import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Change } from './decision-book.js';

@Entity('song_review_steps')
export class ReviewStepRow {
  @PrimaryGeneratedColumn() id!: number;
  @Column('timestamptz') at!: Date;
  @Column('text', { name: 'made_by' }) by!: string;
  @Column('text') summary!: string;
  @Column('json') change!: Change;
  @Column('boolean') undone!: boolean;
}
