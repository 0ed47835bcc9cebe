import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { VideoState, VideoSummary, VideoView, Visibility } from '#libs/contracts';

/** What only a video's own page shows. */
export type VideoDetails = Pick<
  VideoView,
  'description' | 'sourceUrl' | 'language' | 'sourceTags' | 'chapters'
>;

/** One video. Every column follows from its manifests and its state, and only the indexer writes them. */
@Entity('videos')
export class Video {
  @PrimaryGeneratedColumn('identity', { type: 'integer' })
  key!: number;

  @Column('text')
  site!: string;

  @Column('text', { name: 'video_id' })
  videoId!: string;

  @Column('jsonb')
  summary!: VideoSummary;

  @Column('jsonb')
  details!: VideoDetails;

  @Column('jsonb')
  state!: VideoState;

  @Column('text')
  visibility!: Visibility;

  @Column('boolean')
  gone!: boolean;

  @Column('text', { array: true })
  tags!: string[];

  @Column('text', { name: 'channel_key', nullable: true })
  channelKey!: string | null;

  /** The day of its upload, or the day it was archived where that is unknown. */
  @Column('date')
  day!: string;

  @Column('float8')
  duration!: number;

  /** Of all its versions. */
  @Column('bigint')
  bytes!: number;

  /** When its first version was. */
  @Column('timestamptz', { name: 'archived_at' })
  archivedAt!: Date;

  @Column('text', { name: 'source_url', nullable: true })
  sourceUrl!: string | null;

  @Column('text', { name: 'folded_title', select: false })
  foldedTitle!: string;

  @Column('text', { name: 'folded_channel', nullable: true, select: false })
  foldedChannel!: string | null;

  @Column('text', { name: 'folded_labels', select: false })
  foldedLabels!: string;

  @Column('text', { name: 'folded_description', select: false })
  foldedDescription!: string;

  @Column('tsvector', { select: false })
  terms!: string;

  /** The keys of the subtitles that its passages were cut from. */
  @Column('text', { name: 'indexed_tracks', array: true, default: '{}' })
  indexedTracks!: string[];
}
