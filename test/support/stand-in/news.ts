import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { text } from 'node:stream/consumers';
import { type FeedVideo, feedXml } from './feed-xml.js';
import type { StandInSource } from './source.js';

export const YOUTUBE_KEY = 'youtube-key-7f3a';
export const HOLODEX_KEY = 'holodex-key-91bc';

/** Holodex answers nothing past this offset. The real limit is near 3,000. */
const HOLODEX_DEPTH = 60;

type Reply = [status: number, body?: unknown, headers?: Record<string, string>];

/** YouTube's feeds, its Data API, its WebSub hub, and Holodex, on loopback. */
export class StandInNews {
  readonly visits: { path: string; query: URLSearchParams; status: number; at: number }[] = [];
  readonly sources: StandInSource[] = [];
  readonly holodexVideos: Record<string, unknown>[] = [];
  /** Replies to give at a path before it answers properly again. */
  readonly mishaps: Record<string, Reply[]> = {
    '/feed': [],
    '/api/playlistItems': [],
    '/holodex/videos': [],
  };
  /** What the hub was asked for, by channel id. */
  readonly leases = new Map<string, { callback: string; topic: string; secret: string }>();

  private readonly server = createServer((request, response) => void this.serve(request, response));

  static async start(): Promise<StandInNews> {
    const news = new StandInNews();
    await once(news.server.listen(0, '127.0.0.1'), 'listening');
    return news;
  }

  get base(): string {
    const address = this.server.address();
    return `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`;
  }

  get env() {
    return {
      REPRISE_YOUTUBE_FEED_URL: `${this.base}/feed`,
      REPRISE_YOUTUBE_API_URL: `${this.base}/api`,
      REPRISE_WEBSUB_HUB_URL: `${this.base}/hub`,
      REPRISE_HOLODEX_URL: `${this.base}/holodex`,
      REPRISE_HOLODEX_KEY: HOLODEX_KEY,
    };
  }

  /** What the hub would send to announce these videos. */
  delivery(channelId: string, videos: FeedVideo[], secret = this.leases.get(channelId)?.secret ?? '') {
    const body = feedXml(channelId, videos);
    const signature = `sha1=${createHmac('sha1', secret).update(body).digest('hex')}`;
    return {
      key: null,
      body,
      headers: { 'content-type': 'application/atom+xml', 'x-hub-signature': signature },
    };
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname: path, searchParams: query } = new URL(request.url ?? '', this.base);
    const [status, body = '', headers] =
      this.mishaps[path]?.shift() ?? (await this.answer(path, query, request));
    this.visits.push({ path, query, status, at: Date.now() });
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  }

  private async answer(path: string, query: URLSearchParams, request: IncomingMessage): Promise<Reply> {
    if (path === '/feed') return this.feed(query.get('channel_id') ?? query.get('playlist_id'));
    if (path === '/api/playlistItems') return this.playlistItems(query, request.headers['if-none-match']);
    if (path === '/holodex/videos')
      return request.headers['x-apikey'] === HOLODEX_KEY ? this.holodex(query) : [403];

    const form = new URLSearchParams(await text(request));
    const [callback, topic, secret] = ['callback', 'topic', 'secret'].map(
      (name) => form.get(`hub.${name}`) ?? '',
    );
    this.leases.set(new URL(topic).searchParams.get('channel_id') ?? '', { callback, topic, secret });
    return [202];
  }

  private feed(id: string | null): Reply {
    const source = this.sources.find((each) => each.id === id);
    if (!source) return [404, '<!DOCTYPE html><html lang=en><title>Error 404</title>'];
    const videos = source.entries.filter((video) => video?.spec && !video.spec.refusal).slice(0, 15);
    return [
      200,
      feedXml(
        source.id,
        videos.map(({ id, title, spec }) => ({ id, title, isShort: spec.tab === 'shorts' })),
      ),
    ];
  }

  private playlistItems(query: URLSearchParams, knownEtag?: string): Reply {
    if (query.get('key') !== YOUTUBE_KEY) return [400, { error: { errors: [{ reason: 'badRequest' }] } }];
    const source = this.sources.find(({ id }) => id.replace(/^UC/, 'UU') === query.get('playlistId'));
    if (!source) return [404, { error: { errors: [{ reason: 'playlistNotFound' }] } }];

    const start = Number(query.get('pageToken'));
    const end = start + Number(query.get('maxResults'));
    const items = source.entries.slice(start, end).map(({ id, title, spec }, index) => ({
      contentDetails: { videoId: id },
      status: { privacyStatus: spec.refusal === 'private' ? 'private' : 'public' },
      snippet: { title, position: start + index, videoOwnerChannelId: 'UC' },
    }));
    const page = { items, nextPageToken: end < source.entries.length ? String(end) : undefined };
    const etag = createHash('sha1').update(JSON.stringify(page)).digest('hex');
    return etag === knownEtag ? [304] : [200, { etag, ...page }];
  }

  private holodex(query: URLSearchParams): Reply {
    const offset = Number(query.get('offset'));
    const videos = this.holodexVideos
      .filter((video) => video.topic_id === query.get('topic') && video.status === query.get('status'))
      .filter((video) => String(video.available_at) <= (query.get('to') ?? '9'))
      .toSorted((a, b) => String(b.available_at).localeCompare(String(a.available_at)));
    return [
      200,
      offset > HOLODEX_DEPTH ? [] : videos.slice(offset, offset + Math.min(50, Number(query.get('limit')))),
    ];
  }
}
