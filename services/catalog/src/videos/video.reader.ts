import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, In } from 'typeorm';
import { Failure, type GetVideo, type Scope, type VideoSummary, type VideoView } from '#libs/contracts';
import { query } from '#libs/database';
import { Version } from './version.entity.js';
import { inScope } from './video-filter.js';
import { Video } from './video.entity.js';

@Injectable()
export class VideoReader {
  constructor(private readonly database: DataSource) {}

  async get(query: GetVideo): Promise<VideoView> {
    const [view] = await this.withVersions([await this.find(query)]);
    if (!view) throw notArchived(query);
    return view;
  }

  /** In the order asked, with null for each that is unknown or out of sight. */
  async getVisible(wanted: readonly { site: string; id: string }[]): Promise<(VideoView | null)[]> {
    const videos = await this.database.manager.find(Video, {
      select: { key: true, summary: true, details: true, state: true },
      where: { videoId: In(wanted.map(({ id }) => id)), visibility: 'visible' },
    });
    const views = await this.withVersions(videos);
    return wanted.map(({ site, id }) => views.find((view) => view.site === site && view.id === id) ?? null);
  }

  private async withVersions(videos: readonly Video[]): Promise<VideoView[]> {
    const versions = await this.database.manager.find(Version, {
      where: { videoKey: In(videos.map(({ key }) => key)) },
      order: { place: 'ASC' },
    });
    return videos.flatMap(
      ({ key, summary, details, state: { source, verification, deletion } }): VideoView[] => {
        const [first, ...others] = versions
          .filter(({ videoKey }) => videoKey === key)
          .map(({ view }) => view);
        return first
          ? [{ ...summary, ...details, source, verification, deletion, versions: [first, ...others] }]
          : [];
      },
    );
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
