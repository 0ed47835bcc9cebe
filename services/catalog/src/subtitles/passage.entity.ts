import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { SpokenLine } from './spoken-lines.js';

/** A few lines of a subtitle that follow each other. All the words of a search must be in one passage. */
@Entity('passages')
export class Passage {
  @PrimaryColumn('integer', { name: 'video_key' })
  videoKey!: number;

  @PrimaryColumn('integer')
  place!: number;

  @Column('text', { nullable: true })
  language!: string | null;

  /** A song's name and a chapter's title are passages too, with places below 0. */
  @Column('text', { nullable: true })
  kind?: 'song' | 'chapter' | null;

  @Column('jsonb')
  lines!: SpokenLine[];

  @Column('text', { name: 'folded_speech' })
  foldedSpeech!: string;

  @Column('tsvector')
  terms!: string;
}
