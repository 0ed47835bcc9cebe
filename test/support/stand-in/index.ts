import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import { lookup } from 'mime-types';
import { quote } from 'shell-quote';
import { packageRoot } from '../../../cli/src/package.js';
import { clip, picture } from '../clips.js';
import { StandInRagtag } from './ragtag.js';
import { isSignedIn, LIFTED_BY_COOKIES, type Refusal, REFUSALS } from './refusals.js';
import { type SourceSpec, StandInSource } from './source.js';
import { type Content, StandInVideo, type VideoSpec } from './video.js';

export { REFUSALS, SIGNED_IN_COOKIES } from './refusals.js';
export type { StandInSource, StandInVideo };

const PLUGINS = join(packageRoot, 'test/support/stand-in/plugins');

export interface Visit {
  readonly kind: 'video' | 'listing' | 'file';
  /** Of the video, channel or playlist. */
  readonly id?: string;
  /** The address that yt-dlp was given, or a file's path. */
  readonly url: string;
  readonly signedIn: boolean;
  /** Whether a file was asked for as from a proxy, by its whole address. */
  readonly proxied?: boolean;
  readonly at: number;
}

/** YouTube and Bilibili on loopback, for the real yt-dlp. Give `env` to the stack, and use the sites' real addresses. */
export class StandIn {
  /** Everything that was asked for, in order. */
  readonly visits: Visit[] = [];
  /** What the extractor last told of yt-dlp's own settings: `po_token`, `provider` and `rate`. */
  told = new URLSearchParams();
  /** While a site has one, it gives this refusal to everything. */
  readonly refusing: { youtube?: Refusal; bilibili?: Refusal } = {};

  /** Used by a stack whose REPRISE_FALLBACKS is `ragtag`. */
  readonly ragtag = new StandInRagtag((name, content) => this.addFile(`ragtag/${name}`, content));

  private readonly videos = new Map<string, StandInVideo>();
  private readonly sources: StandInSource[] = [];
  private readonly files = new Map<string, { content: Content; video?: StandInVideo }>();
  private readonly server = createServer((request, response) => {
    this.answer(request, response).catch((error) => response.writeHead(500).end(String(error)));
  });

  static async start(): Promise<StandIn> {
    const site = new StandIn();
    await once(site.server.listen(0, '127.0.0.1'), 'listening');
    return site;
  }

  get base(): string {
    const address = this.server.address();
    return `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`;
  }

  get ytdlpArgs(): string[] {
    return ['--plugin-dirs', PLUGINS, '--extractor-args', `standin:base=${this.base}`];
  }

  get env() {
    return {
      REPRISE_YTDLP_ARGS: quote(this.ytdlpArgs),
      REPRISE_ALLOW_HOSTS: '127.0.0.1',
      REPRISE_SITE_DELAY_SECONDS: '0',
      REPRISE_FALLBACKS: 'none',
      REPRISE_RAGTAG_URL: `${this.base}/ragtag`,
      REPRISE_RAGTAG_CONTENT_URL: `${this.base}/files/ragtag`,
    };
  }

  addVideo(spec: VideoSpec = {}): StandInVideo {
    const video = new StandInVideo({ ...spec });
    this.videos.set(video.id, video);
    spec.channel?.entries.unshift(video);
    return video;
  }

  addChannel(spec: SourceSpec = {}): StandInSource {
    return this.addSource(new StandInSource('channel', spec));
  }

  addPlaylist(spec: SourceSpec = {}): StandInSource {
    return this.addSource(new StandInSource('playlist', spec));
  }

  /** Serves a plain file, which belongs to no video site, and gives its address. */
  addFile(name: string, content: Content, video?: StandInVideo): string {
    const url = new URL(`/files/${name}`, this.base);
    this.files.set(url.pathname, { content, video });
    return url.href;
  }

  /** The times that yt-dlp looked a video up, or fetched a page of a listing. */
  visitsTo({ id }: { id: string }): Visit[] {
    return this.visits.filter((visit) => visit.id === id && visit.kind !== 'file');
  }

  async close(): Promise<void> {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private addSource(source: StandInSource): StandInSource {
    this.sources.push(source);
    return source;
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, searchParams } = new URL(request.url ?? '', this.base);
    if (pathname === '/extract') {
      this.told = searchParams;
      const url = new URL(searchParams.get('url') ?? '');
      const signedIn = isSignedIn(searchParams.get('cookies') ?? '');
      response.end(JSON.stringify(await this.extract(url, Number(searchParams.get('page')), signedIn)));
      return;
    }

    if (pathname === '/ragtag/api/v1/search') return this.ragtag.search(searchParams, response);

    const { content = 404, video } = this.files.get(pathname) ?? {};
    const proxied = !request.url?.startsWith('/');
    this.visits.push({
      kind: 'file',
      id: video?.id,
      url: pathname,
      proxied,
      signedIn: false,
      at: Date.now(),
    });
    if (video?.held && pathname.includes('/media-')) {
      video.heldDownloads++;
      response.on('close', () => video.heldDownloads--);
      await video.held;
    }
    if (typeof content === 'number') return void response.writeHead(content).end();
    const body = typeof content === 'string' ? await readFile(content) : content;
    const type = lookup(pathname) || 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Content-Length': body.length }).end(body);
  }

  private async extract(url: URL, page: number, signedIn: boolean) {
    const videoId = videoIdIn(url);
    const source = videoId ? undefined : this.sources.find((each) => each.isAt(url));
    const kind = videoId ? 'video' : 'listing';
    this.visits.push({ kind, id: videoId ?? source?.id, url: url.href, signedIn, at: Date.now() });

    const siteRefusal = this.refusing[url.hostname.includes('bilibili') ? 'bilibili' : 'youtube'];
    if (siteRefusal) return { error: REFUSALS[siteRefusal] };
    if (videoId) return this.describe(this.videos.get(videoId), signedIn);
    if (!source) return { error: 'The playlist does not exist.' };
    const error = await source.beforePage?.(page);
    return error ? { error } : source.page(url, page);
  }

  private async describe(video: StandInVideo | undefined, signedIn: boolean) {
    if (!video) return { error: REFUSALS.gone };
    await video.beforeLookup?.();
    const { refusal, warnings } = video.spec;
    if (refusal && !(signedIn && LIFTED_BY_COOKIES.includes(refusal))) return { error: REFUSALS[refusal] };
    const defaults = { file: await clip(), thumbnail: await picture() };
    const serve = (name: string, content: Content) => this.addFile(`${video.id}/${name}`, content, video);
    return { info: video.info(defaults, serve), warnings };
  }
}

function videoIdIn({ pathname, searchParams }: URL): string | undefined {
  const bilibiliId = /^\/video\/(\w+)/.exec(pathname)?.[1];
  if (!bilibiliId) return searchParams.get('v') ?? undefined;
  const part = Number(searchParams.get('p'));
  return part > 1 ? `${bilibiliId}_p${part}` : bilibiliId;
}
