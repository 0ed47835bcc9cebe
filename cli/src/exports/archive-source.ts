import type { IncomingMessage } from 'node:http';
import pMap from 'p-map';
import { Failure, type FileLink, MOST_VIDEOS_AT_ONCE, VideoDetail, VideoDetailList } from '#libs/contracts';
import { pause } from '#libs/runtime';
import type { ApiClient, ApiRequest } from '../api-client.js';
import { videoPages } from '../video-pages.js';
import { type ExportedVideo, identityOf, keyOf, toExported } from './exported-video.js';

const CALLS_AT_ONCE = 4;
const RATE_LIMIT_PAUSE_MS = 5_000;
const STALL_MS = 60_000;

/** The archive as an export reads it: through the API, so a viewer key on another machine will do. */
export class ArchiveSource {
  constructor(private readonly api: ApiClient) {}

  /** The keys of the videos that pass a filter. */
  async list(filter: ApiRequest['query']): Promise<string[]> {
    const get: ApiClient['get'] = (...call) => patiently(() => this.api.get(...call));
    const keys: string[] = [];
    for await (const { items, approximate } of videoPages({ get }, filter)) {
      // Near spellings suit a person who reads the results. Here a typo would publish other videos.
      if (approximate) return [];
      keys.push(...items.map(keyOf));
    }
    return keys;
  }

  /** Leaves out what is hidden, deleted or unknown, whatever the key may see. */
  async describe(keys: readonly string[], onMore: (count: number) => void): Promise<ExportedVideo[]> {
    const videos: ExportedVideo[] = [];
    for (let done = 0; done < keys.length;) {
      const found = await this.findMany(keys.slice(done, done + MOST_VIDEOS_AT_ONCE));
      videos.push(...found.flatMap((video) => (video?.visibility === 'visible' ? toExported(video) : [])));
      done += found.length;
      onMore(found.length);
    }
    return videos;
  }

  async open({ url }: FileLink): Promise<IncomingMessage> {
    const body = await patiently(() => this.api.download(url));
    return body.setTimeout(STALL_MS, () => body.destroy(new Error('The server stopped sending it.')));
  }

  /** Answers for at least the first. */
  private async findMany(keys: readonly string[]): Promise<(VideoDetail | null)[]> {
    try {
      const body = { videos: keys.map(identityOf) };
      return (await patiently(() => this.api.post('/videos/details', VideoDetailList, body))).items;
    } catch (error) {
      // Release 0.1.0 has no such route.
      if (!(error instanceof Failure && error.code === 'not_found')) throw error;
      return pMap(keys, (key) => this.find(key), { concurrency: CALLS_AT_ONCE });
    }
  }

  private async find(key: string): Promise<VideoDetail | null> {
    try {
      return await patiently(() => this.api.get('/videos/find', VideoDetail, identityOf(key)));
    } catch (error) {
      if (error instanceof Failure && error.code === 'not_found') return null;
      throw error;
    }
  }
}

/** A large export outruns the rate limit of any key but an admin's. */
async function patiently<Reply>(call: () => Promise<Reply>): Promise<Reply> {
  for (;;) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof Failure && error.code === 'rate_limited')) throw error;
      await pause(RATE_LIMIT_PAUSE_MS);
    }
  }
}
