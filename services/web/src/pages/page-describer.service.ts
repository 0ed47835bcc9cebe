import { unescape } from 'node:querystring';
import { Injectable } from '@nestjs/common';
import { Failure, GetChannel, GetVideo, type Scope } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { AccessSettings } from '../access/access.settings.js';
import { permits } from '../access/permission.js';
import type { Input } from '../http/index.js';
import { toCard, toDetail } from '../videos/video-links.js';
import { channelFacts, type PageFacts, videoFacts } from './page-head.js';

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
