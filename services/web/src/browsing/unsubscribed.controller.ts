import { Controller } from '@nestjs/common';
import { FindUnsubscribed, ListVideos, type VideoHit, VideoPage } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { toCard } from '../videos/video-links.js';

const VIDEOS_PER_BATCH = 200;
const MOST_BATCHES = 50;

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
    const page: VideoPage = { items: [], next: query.cursor ?? null, approximate: false };
    for (let batches = 0; batches < MOST_BATCHES; batches++) {
      const ask = (limit: number) =>
        this.broker.call(ListVideos, { ...query, cursor: page.next ?? undefined, limit });
      const batch = await ask(VIDEOS_PER_BATCH);
      const found = await this.unsubscribed(batch.items);
      const taken = found.slice(0, query.limit - page.items.length);
      const leftOver = found[taken.length];
      // Only the catalog can make the cursor that leads to the first one left over.
      page.next = (leftOver ? await ask(batch.items.indexOf(leftOver)) : batch).next;
      page.items.push(...taken.map((video) => toCard(origin, video)));
      page.approximate = batch.approximate;
      if (page.next === null || page.items.length === query.limit) break;
    }
    return page;
  }

  private async unsubscribed(hits: readonly VideoHit[]): Promise<VideoHit[]> {
    const { videos } = await this.broker.call(FindUnsubscribed, {
      videos: hits.map(({ site, id, channel }) => ({ site, videoId: id, channelId: channel?.id ?? null })),
    });
    return hits.filter(({ site, id }) => videos.some((video) => video.site === site && video.videoId === id));
  }
}
