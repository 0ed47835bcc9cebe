import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { lookup } from 'mime-types';
import { quote } from 'shell-quote';
import { packageRoot } from '../../../cli/src/package.js';
import { clip } from '../clips.js';
import { StandInRagtag } from './ragtag.js';
import { isSignedIn, LIFTED_BY_COOKIES, type Refusal, REFUSALS } from './refusals.js';
import type { Asked, Reply, Route } from './route.js';
import { ROUTES } from './routes.js';
import { type SourceSpec, StandInSource } from './source.js';
import { type Content, type ServedFormat, StandInVideo, type VideoSpec } from './video.js';

export { EMPTY_PAGE, REFUSALS, SIGNED_IN_COOKIES } from './refusals.js';
export type { StandInSource, StandInVideo };

const PLUGINS = join(packageRoot, 'test/support/stand-in/plugins');

export interface Visit {
  readonly kind: 'video' | 'listing' | 'file';
  /** Of the video, channel or playlist. */
  readonly id?: string;
  /** The address that yt-dlp asked for, or a file's path and query. */
  readonly url: string;
  readonly signedIn: boolean;
  /** Whether a file was asked for as from a proxy, by its whole address. */
  readonly proxied?: boolean;
  readonly at: number;
}

/**
 * YouTube and Bilibili on loopback, as yt-dlp's real extractors meet them. Give `env` to the stack, and use the
 * sites' real addresses.
 */
export class StandIn {
  /** Each look at a video, page of a listing and file, in order. */
  readonly visits: Visit[] = [];
  /** Every request to an outside host, in order. */
  readonly asked: Asked[] = [];
  /** A test may put replies of its own first. */
  readonly routes: Route[] = [...ROUTES];
  /** While a site has one, it gives this refusal to everything. */
  readonly refusing: { youtube?: Refusal; bilibili?: Refusal } = {};

  /** Used by a stack whose REPRISE_FALLBACKS is `ragtag`. */
  readonly ragtag = new StandInRagtag((name, content) => this.addFile(`ragtag/${name}`, content));

  readonly videos = new Map<string, StandInVideo>();
  readonly sources: StandInSource[] = [];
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

  /** For routes: notes a look at a video. */
  async lookUp(id: string, { url, signedIn }: Asked): Promise<StandInVideo | undefined> {
    this.visits.push({ kind: 'video', id, url: url.href, signedIn, at: Date.now() });
    await this.videos.get(id)?.beforeLookup?.();
    return this.videos.get(id);
  }

  /** For routes: notes a look at a page, and resolves to what the site says instead of it, if anything. */
  async turnPage(source: StandInSource, page: number, { url, signedIn }: Asked): Promise<string | void> {
    this.visits.push({ kind: 'listing', id: source.id, url: url.href, signedIn, at: Date.now() });
    const refusal = this.refusing[source.site];
    return refusal ? REFUSALS[refusal] : source.beforePage?.(page);
  }

  /** For routes. */
  refusalOf(site: 'youtube' | 'bilibili', video: StandInVideo | undefined, { signedIn }: Asked) {
    const refusal = video?.spec.refusal;
    return (
      this.refusing[site] ??
      (refusal && signedIn && LIFTED_BY_COOKIES.includes(refusal) ? undefined : refusal)
    );
  }

  /** For routes: puts a video's media at addresses. */
  async serveFormats(video: StandInVideo): Promise<ServedFormat[]> {
    const formats = video.spec.formats ?? [{ file: video.spec.file ?? (await clip()) }];
    return formats.map((format, index) => {
      const ext = typeof format.file === 'string' ? extname(format.file).slice(1) : 'webm';
      const url = this.addFile(`${video.id}/media-${index}.${ext}`, format.file, video);
      return { format_id: `f${index}`, ext, url, ...format };
    });
  }

  /** For routes. */
  async replyWith(content: Content): Promise<Reply> {
    if (typeof content === 'number') return { status: content };
    return { body: typeof content === 'string' ? await readFile(content) : content };
  }

  private addSource(source: StandInSource): StandInSource {
    this.sources.push(source);
    return source;
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '', this.base);
    if (url.pathname === '/ragtag/api/v1/search') return this.ragtag.search(url.searchParams, response);

    const reply = request.headers['x-asked-for']
      ? this.route(request)
      : this.serveFile(url, request, response);
    const { status = 200, headers, body = '' } = await reply;
    const bytes =
      body instanceof Uint8Array ? body : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
    response.writeHead(status, { 'Content-Length': bytes.length, ...headers }).end(bytes);
  }

  private async route(request: IncomingMessage): Promise<Reply> {
    const {
      cookie: cookies = '',
      'content-type': type,
      'x-asked-for': address,
      'x-limit-rate': rate,
    } = request.headers;
    const [url, body] = [new URL(String(address)), await text(request)];
    const asked = {
      url,
      query: Object.fromEntries(url.searchParams),
      sent: body && /json|text\/plain/.test(type ?? '') ? JSON.parse(body) : undefined,
      cookies,
      signedIn: isSignedIn(cookies),
      bytesPerSecond: Number(rate),
    };
    this.asked.push(asked);
    for (const route of this.routes) {
      const reply = route.at.test(url.host + url.pathname) && (await route.answer(asked, this));
      if (reply) return reply;
    }
    return { status: 404 };
  }

  private async serveFile({ pathname, search }: URL, request: IncomingMessage, response: ServerResponse) {
    const { content = 404, video } = this.files.get(pathname) ?? {};
    const proxied = !request.url?.startsWith('/');
    this.visits.push({
      kind: 'file',
      id: video?.id,
      url: pathname + search,
      proxied,
      signedIn: false,
      at: Date.now(),
    });
    if (video?.held && pathname.includes('/media-')) {
      video.heldDownloads++;
      response.on('close', () => video.heldDownloads--);
      await video.held;
    }
    const headers = { 'Content-Type': lookup(pathname) || 'application/octet-stream' };
    return { ...(await this.replyWith(content)), headers };
  }
}
