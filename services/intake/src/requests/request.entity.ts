import sql from 'sql-template-tag';
import { Column, Entity, PrimaryColumn, UpdateDateColumn } from 'typeorm';
import type {
  ArchiveOptions,
  ChunkCount,
  Lane,
  RequestState,
  RequestView,
  Rules,
  StagedVideo,
} from '#libs/contracts';
import type { Held } from './held.js';

/** Files that were handed in, so that there is nothing to download. */
export interface Upload {
  readonly folder: string;
  readonly video: StagedVideo;
}

/** How far a request has come that goes to a recorder, and not to a download. */
export interface Recording {
  readonly seconds: number;
  /** Whether an admin has said "stop and keep". */
  readonly isStopped: boolean;
  /** The looks that found no stream, since it was due. */
  readonly looks: number;
}

export const NEW_RECORDING: Recording = { seconds: 0, isStopped: false, looks: 0 };

/** A request's paced site, as `pacedSiteOf` gives it. The index of the queue is on this. */
export const PACED_SITE = sql`intake.paced_site(site, url, upload)`;

/** What is owed for one video in one profile. Asking again, with `force` too, reuses the row. */
@Entity('request')
export class RequestRow {
  @PrimaryColumn('uuid')
  id!: string;

  /** The order of arrival. */
  @Column({ type: 'bigint', insert: false, update: false })
  position!: number;

  @Column('text')
  url!: string;

  /** Set if the video's id was unknown when it was asked for. The same address then finds this row again. */
  @Column('text', { nullable: true })
  address!: string | null;

  @Column('boolean', { name: 'allow_generic' })
  allowGeneric!: boolean;

  @Column('text')
  site!: string;

  @Column('text', { name: 'video_id', nullable: true })
  videoId!: string | null;

  /** The request that this one turned out to repeat, and now stands for. */
  @Column('uuid', { name: 'merged_into', nullable: true })
  mergedInto!: string | null;

  @Column('text', { nullable: true })
  title!: string | null;

  @Column('text')
  profile!: string;

  @Column('jsonb')
  options!: ArchiveOptions;

  @Column('boolean')
  force!: boolean;

  @Column('jsonb', { nullable: true })
  upload!: Upload | null;

  @Column('text', { name: 'requested_by', nullable: true })
  requestedBy!: string | null;

  /** The rules of each list or subscription that asked for it. Null if one wants it whatever it turns out to be. */
  @Column('jsonb', { nullable: true })
  rules!: Rules[] | null;

  /** True while nobody but subscriptions has asked for it. */
  @Column('boolean', { name: 'subscribed_only' })
  subscribedOnly!: boolean;

  @Column('text')
  lane!: Lane;

  /** Within a lane, the higher goes first. */
  @Column('integer')
  priority!: number;

  @Column('text')
  state!: RequestState;

  /** Rises at each admission, which makes the jobs of earlier attempts stale. */
  @Column('integer')
  attempt!: number;

  /** The failed attempts that count against the limit of retries. */
  @Column('integer')
  failures!: number;

  /** What attempts up to this one downloaded was cut short, was damaged, or was fetched for other wishes. */
  @Column('integer', { name: 'doubted_up_to' })
  doubtedUpTo!: number;

  /** Fixed at the first admission, so that every attempt writes the same version. */
  @Column('text', { nullable: true })
  version!: string | null;

  /** Set exactly while the request is in the pipeline. */
  @Column('timestamptz', { name: 'admitted_at', nullable: true })
  admittedAt!: Date | null;

  @Column('double precision')
  fraction!: number;

  @Column('double precision', { name: 'seconds_left', nullable: true })
  secondsLeft!: number | null;

  @Column('jsonb', { nullable: true })
  chunks!: ChunkCount | null;

  @Column('jsonb', { nullable: true })
  error!: RequestView['error'];

  @Column('timestamptz', { name: 'next_try_at', nullable: true })
  nextTryAt!: Date | null;

  /** Set once a version is held, whatever becomes of a later, forced one. */
  @Column('timestamptz', { name: 'archived_at', nullable: true })
  archivedAt!: Date | null;

  /** Null until a version is held, and in a row that release 0.1.0 archived. */
  @Column('jsonb', { nullable: true })
  held!: Held | null;

  /** Set during an upgrade, which makes a new version only if the site gives a taller picture than this. 0 asks for the whole of a recorded stream. */
  @Column('integer', { name: 'better_than', nullable: true })
  betterThan!: number | null;

  /** Set while it is, or may be, a live stream. It then passes the drip and its site's limits. */
  @Column('jsonb', { nullable: true })
  recording!: Recording | null;

  /** When an upgrade begins by itself. */
  @Column('timestamptz', { name: 'upgrade_at', nullable: true })
  upgradeAt!: Date | null;

  @Column({ type: 'timestamptz', name: 'created_at', insert: false, update: false })
  createdAt!: Date;

  @UpdateDateColumn({ type: 'timestamptz', name: 'updated_at' })
  updatedAt!: Date;
}
