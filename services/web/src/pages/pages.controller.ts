import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { GetVideo, ListVideos, mediaOf, Site, VideoId } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { toDetail, watchUrl } from '../videos/video-links.js';
import { type Html, html } from './html.js';

const produces = 'text/html; charset=utf-8';
const Home = route('GET /', { role: 'viewer', summary: 'The home page.', produces });
const SignIn = route('GET /sign-in', { role: 'anyone', summary: 'The sign-in page.', produces });
const Watch = route('GET /watch', {
  role: 'viewer',
  summary: 'The watch page.',
  query: z.object({ v: VideoId, site: Site.optional() }),
  produces,
});

@Controller()
export class PagesController {
  constructor(private readonly broker: Broker) {}

  @Handle(Home)
  async home({ origin }: Input<typeof Home>): Promise<string> {
    const { items } = await this.broker.call(ListVideos, {});
    const links = items.map((video) => html`<p><a href="${watchUrl(origin, video)}">${video.title}</a></p>`);
    return page('Reprise', html`${links}`);
  }

  @Handle(SignIn)
  signIn(): string {
    return page(
      'Signing in',
      html`<script type="module">
        const body = JSON.stringify({ key: new URLSearchParams(location.hash.slice(1)).get('key') });
        const reply = await fetch('/api/v1/session', { method: 'POST', body });
        if (reply.ok) location.replace('/');
        else document.body.append((await reply.json()).detail);
      </script>`,
    );
  }

  @Handle(Watch)
  async watch({ query, origin }: Input<typeof Watch>): Promise<string> {
    const video = toDetail(origin, await this.broker.call(GetVideo, { id: query.v, site: query.site }));
    return page(video.title, html`<video controls src="${mediaOf(video.files).url}"></video>`);
  }
}

function page(title: string, content: Html): string {
  return html`<!doctype html><title>${title}</title>
    <h1>${title}</h1>
    ${content}`.markup;
}
