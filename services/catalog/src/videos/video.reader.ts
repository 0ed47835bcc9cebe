import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import {
  Failure,
  type GetVideo,
  type Scope,
  type VideoSong,
  type VideoSummary,
  type VideoView,
} from '#libs/contracts';
import { query } from '#libs/database';
import { Version } from './version.entity.js';
import { inScope } from './video-filter.js';
import { Video } from './video.entity.js';

@Injectable()
export class VideoReader {
  constructor(private readonly database: DataSource) {}

  async get(query: GetVideo): Promise<VideoView> {
    const { key, summary, details, state } = await this.find(query);
    const versions = await this.database.manager.find(Version, {
      where: { videoKey: key },
      order: { place: 'ASC' },
    });
    const [first, ...others] = versions.map(({ view }) => view);
    if (!first) throw notArchived(query);
    const { source, verification, deletion } = state;
    const songs = await this.songsOf(key);
    return {
      ...summary,
      ...details,
      songs,
      songsCorrected: Boolean(state.songs),
      source,
      verification,
      deletion,
      versions: [first, ...others],
    };
  }

  private async songsOf(key: number): Promise<VideoSong[]> {
    const rows = await query<{ song: VideoSong }>(
      this.database,
      sql`SELECT song FROM catalog.performances WHERE video_key = ${key} AND NOT is_cover ORDER BY place`,
    );
    return rows.map(({ song }) => song);
  }

  /** A video outside the scope is answered as one that was never archived. */
  async find(query: GetVideo): Promise<Video> {
    const { site, id, visibility } = query;
    const videos = await this.database.manager.find(Video, {
      where: { videoId: id, ...(site && { site }), ...(visibility !== 'any' && { visibility }) },
      order: { site: 'ASC' },
    });
    if (videos.length > 1) {
      const sites = videos.map((video) => video.site).join(', ');
      throw new Failure('conflict', `More than one site has a video ${id}: ${sites}. Name the site.`);
    }
    if (!videos[0]) throw notArchived(query);
    return videos[0];
  }

  /** By key. The scope is applied again, as a video may have been hidden since its key was found. */
  async summaries(keys: readonly number[], scope: Scope): Promise<Map<number, VideoSummary>> {
    if (keys.length === 0) return new Map();
    const rows = await query<Pick<Video, 'key' | 'summary'>>(
      this.database,
      sql`SELECT key, summary FROM catalog.videos WHERE key = ANY(${keys}) AND ${inScope(scope)}`,
    );
    return new Map(rows.map(({ key, summary }) => [key, summary]));
  }
}

function notArchived({ id }: GetVideo): Failure {
  return new Failure('not_found', `No video ${id} is archived.`);
}
