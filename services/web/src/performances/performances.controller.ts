import { extname } from 'node:path';
import type { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { GetPerformance, GetVideo, ListPerformances, ListSongs, PerformancePage } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, HandleCall, type Input, route } from '../http/index.js';
import { fileHeaders } from '../media/file-headers.js';
import { toCard, watchUrl } from '../videos/video-links.js';
import { SongFiles } from './song-files.js';

const List = route('GET /api/v1/songs/performances', {
  role: 'viewer',
  summary: ListPerformances.summary,
  query: ListPerformances.schema,
  reply: PerformancePage,
});

const Audio = route('GET /api/v1/videos/:site/:id/songs/:index/audio', {
  role: 'viewer',
  summary: "One of a video's songs as a tagged audio file. The first call for it waits while it is cut.",
  params: GetPerformance.schema.omit({ visibility: true }),
  produces: 'application/octet-stream',
  keyInQuery: true,
  perMinute: 30,
});

@Controller()
export class PerformancesController {
  constructor(
    private readonly broker: Broker,
    private readonly files: SongFiles,
  ) {}

  @HandleCall('GET /api/v1/songs', 'viewer', ListSongs)
  songs(fields: ListSongs) {
    return this.broker.call(ListSongs, fields);
  }

  @Handle(List)
  async list({ query, origin }: Input<typeof List>): Promise<PerformancePage> {
    const { items, next } = await this.broker.call(ListPerformances, query);
    const linked = items.map((performance) => {
      const { video, index, start } = performance;
      return {
        ...performance,
        video: toCard(origin, video),
        watchUrl: `${watchUrl(origin, video)}&t=${start}`,
        audioUrl: `${origin}/api/v1/videos/${video.site}/${encodeURIComponent(video.id)}/songs/${index}/audio`,
      };
    });
    return { items: linked, next };
  }

  @Handle(Audio)
  async audio({ params, visibility, reply }: Input<typeof Audio>): Promise<Readable> {
    const song = await this.broker.call(GetPerformance, { ...params, visibility });
    const video = await this.broker.call(GetVideo, { site: params.site, id: params.id, visibility });
    const left = new AbortController();
    reply.raw.once('close', () => left.abort());
    const { body, size, ...file } = await this.files.open(video, song, left.signal);

    const name = [song.artist ?? video.channel?.name, song.title].filter(Boolean).join(' - ');
    reply.headers({
      ...fileHeaders(file, name.slice(0, 150) + extname(file.name)),
      'content-length': size,
      'cache-control': 'private, no-cache',
    });
    return body;
  }
}
