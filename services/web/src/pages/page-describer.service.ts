import { unescape } from 'node:querystring';
import { Injectable } from '@nestjs/common';
import {
  type ChannelCard,
  Failure,
  GetChannel,
  GetVideo,
  mediaOf,
  type Scope,
  type VideoDetail,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { type Html, html } from '#libs/text';
import { AccessSettings } from '../access/access.settings.js';
import { permits } from '../access/permission.js';
import type { Input } from '../http/index.js';
import { toCard, toDetail } from '../videos/video-links.js';

const NAME = 'Reprise';
const LONGEST_DESCRIPTION = 200;

/** What a page says of itself before any script runs: to search engines, and to chat programs that unfurl it. */
interface PageFacts {
  readonly title?: string;
  readonly url: string;
  readonly isMissing?: boolean;
  readonly properties?: Record<string, string | number | null | undefined>;
  /** For a browser that runs no script. */
  readonly fallback?: Html;
}

function videoFacts(video: VideoDetail): PageFacts {
  const { title, watchUrl, thumbnailUrl, description, channel, width, height } = video;
  const media = mediaOf(video.files);
  const kind = width === null ? 'og:audio' : 'og:video';
  return {
    title,
    url: watchUrl,
    properties: {
      'og:type': width === null ? 'music.song' : 'video.other',
      'og:description': description.slice(0, LONGEST_DESCRIPTION).toWellFormed() || channel?.name,
      'og:image': thumbnailUrl,
      [kind]: media.url,
      [`${kind}:type`]: media.contentType,
      'og:video:width': width,
      'og:video:height': height,
      'twitter:card': 'summary_large_image',
    },
    fallback: html`<h1>${title}</h1>
      <video controls preload="none" src="${media.url}"></video>`,
  };
}

function channelFacts({ name, videos, latest }: ChannelCard, url: string): PageFacts {
  const count = `${videos.toLocaleString('en')} archived ${videos === 1 ? 'video' : 'videos'}`;
  return { title: name, url, properties: { 'og:description': count, 'og:image': latest.thumbnailUrl } };
}

export function writePage(shell: string, { title, url, properties, fallback }: PageFacts): string {
  const all = {
    'og:site_name': NAME,
    'og:title': title ?? NAME,
    'og:url': url,
    'og:type': 'website',
    ...properties,
  };
  const tags = Object.entries(all).map(
    ([property, content]) => content && html`<meta property="${property}" content="${content}" />`,
  );
  const head = html`<title>${title ? `${title} · ${NAME}` : NAME}</title>
    <link rel="canonical" href="${url}" />${tags}`;
  // Functions, as a replacement string would give a title's `$&` a meaning.
  return shell
    .replace('</body>', (end) => (fallback ? html`<noscript>${fallback}</noscript>`.markup + end : end))
    .replace(/<title>.*?<\/title>/s, () => head.markup);
}

/** Finds what the page at an address is about, for a caller who may know. */
@Injectable()
export class PageDescriber {
  constructor(
    private readonly broker: Broker,
    private readonly access: AccessSettings,
  ) {}

  async describe({ request, origin, caller, visibility }: Input): Promise<PageFacts> {
    const address = new URL(`http://site${request.url}`);
    const plain = { url: origin + address.pathname };
    if (!permits('viewer', caller?.role, this.access.isPublic)) return plain;
    try {
      return (await this.lookUp(address, origin, { visibility })) ?? plain;
    } catch (error) {
      // The page's script asks again, and explains a failure better than a bare error would.
      if (!(error instanceof Failure)) throw error;
      return { ...plain, isMissing: error.code === 'not_found' || error.code === 'invalid_request' };
    }
  }

  private async lookUp(address: URL, origin: string, scope: Scope): Promise<PageFacts | undefined> {
    const { pathname, searchParams: query } = address;
    if (pathname === '/watch') {
      const which = { id: query.get('v') ?? '', site: query.get('site') || undefined };
      return videoFacts(toDetail(origin, await this.broker.call(GetVideo, { ...which, ...scope })));
    }
    const [, site, key] = /^\/channels\/([^/]+)\/([^/]+)$/.exec(pathname) ?? [];
    if (!key) return undefined;
    const channel = await this.broker.call(GetChannel, { site, key: unescape(key), ...scope });
    return channelFacts({ ...channel, latest: toCard(origin, channel.latest) }, origin + pathname);
  }
}
