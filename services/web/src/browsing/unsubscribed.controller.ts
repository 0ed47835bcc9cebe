import { Controller } from '@nestjs/common';
import { FindUnsubscribed, ListVideos, type VideoHit, VideoPage } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { sieve } from '../videos/sieve.js';
import { toCard } from '../videos/video-links.js';

const List = route('GET /api/v1/videos/unsubscribed', {
  role: 'admin',
  summary: 'Videos that belong to no subscription. A page may be short, or empty, while `next` is set.',
  query: ListVideos.schema.omit({ offset: true }),
  reply: VideoPage,
});

/** The catalog knows the videos and intake the subscriptions, so the two are put together here. */
@Controller()
export class UnsubscribedController {
  constructor(private readonly broker: Broker) {}

  @Handle(List)
  async list({ query, origin }: Input<typeof List>): Promise<VideoPage> {
    const page = await sieve(this.broker, query, (hits) => this.unsubscribed(hits));
    return { ...page, items: page.items.map((video) => toCard(origin, video)) };
  }

  private async unsubscribed(hits: readonly VideoHit[]): Promise<VideoHit[]> {
    const { videos } = await this.broker.call(FindUnsubscribed, {
      videos: hits.map(({ site, id, channel }) => ({ site, videoId: id, channelId: channel?.id ?? null })),
    });
    return hits.filter(({ site, id }) => videos.some((video) => video.site === site && video.videoId === id));
  }
}
