import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Failure, type GetVideo, type VideoView } from '#libs/contracts';
import { Version } from './version.entity.js';
import { Video } from './video.entity.js';

@Injectable()
export class VideoReader {
  constructor(private readonly database: DataSource) {}

  /** A video outside the scope is answered as one that was never archived. */
  async get({ site, id, visibility }: GetVideo): Promise<VideoView> {
    const videos = await this.database.manager.find(Video, {
      where: { videoId: id, ...(site && { site }), ...(visibility !== 'any' && { visibility }) },
      order: { site: 'ASC' },
    });
    if (videos.length > 1) {
      const sites = videos.map((video) => video.site).join(', ');
      throw new Failure('conflict', `More than one site has a video ${id}: ${sites}. Name the site.`);
    }
    const [video] = videos;
    const [first, ...others] = video ? await this.versionsOf(video) : [];
    if (!video || !first) throw new Failure('not_found', `No video ${id} is archived.`);
    return { ...video.summary, ...video.details, versions: [first, ...others] };
  }

  private async versionsOf({ key }: Video): Promise<VideoView['versions'][number][]> {
    const versions = await this.database.manager.find(Version, {
      where: { videoKey: key },
      order: { place: 'ASC' },
    });
    return versions.map(({ view }) => view);
  }
}
