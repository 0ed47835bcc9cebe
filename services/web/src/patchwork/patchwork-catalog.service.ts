import { Injectable } from '@nestjs/common';
import {
  CountVideos,
  Failure,
  GetVideo,
  type InputOf,
  ListVideos,
  MOST_COUNTED,
  type VideoSummary,
  type VideoView,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { PAGE_SIZE, toVideo, type Video } from './shapes.js';

/** The catalog, asked as Patchwork's routes need it. None of them sees a hidden video, whoever calls. */
@Injectable()
export class PatchworkCatalog {
  constructor(private readonly broker: Broker) {}

  /** Patchwork's ids name no site. Where two sites share one, YouTube's is meant. */
  find(id: string): Promise<VideoView | undefined> {
    return this.broker
      .call(GetVideo, { id })
      .catch((error: unknown) => {
        if (!(error instanceof Failure) || error.code !== 'conflict') throw error;
        return this.broker.call(GetVideo, { id, site: 'youtube' });
      })
      .catch(unlessMissing);
  }

  async describe({ items }: { items: readonly VideoSummary[] }): Promise<Video[]> {
    const videos = await Promise.all(
      items.map(({ site, id }) => this.broker.call(GetVideo, { site, id }).catch(unlessMissing)),
    );
    return videos.filter((video) => video !== undefined).map(toVideo);
  }

  async page(query: InputOf<typeof ListVideos>, page: number): Promise<{ pages: number; results: Video[] }> {
    const offset = (page - 1) * PAGE_SIZE;
    const { count } = await this.broker.call(CountVideos, query);
    const pages = Math.ceil(count / PAGE_SIZE);
    if (page > pages || offset > MOST_COUNTED) return { pages, results: [] };
    const found = await this.broker.call(ListVideos, { ...query, limit: PAGE_SIZE, offset });
    return { pages, results: await this.describe(found) };
  }
}

export function unlessMissing(error: unknown): undefined {
  if (error instanceof Failure && error.code === 'not_found') return undefined;
  throw error;
}
