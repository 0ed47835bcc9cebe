import { Injectable } from '@nestjs/common';
import { FindWithheld, type Scope } from '#libs/contracts';
import { Broker } from '#libs/messaging';

interface AboutVideo {
  readonly site: string | null;
  readonly videoId: string | null;
}

/** Keeps hidden videos out of what does not come from the catalog: requests, workers and webhooks. */
@Injectable()
export class Withheld {
  constructor(private readonly broker: Broker) {}

  /** The items that are not about a hidden video. If the catalog cannot say, this fails rather than tell. */
  async omitFrom<Item extends AboutVideo>(items: Item[], visibility: Scope['visibility']): Promise<Item[]> {
    const asked = items.flatMap(({ site, videoId }) => (site && videoId ? [{ site, videoId }] : []));
    if (visibility === 'any' || asked.length === 0) return items;
    const { videos } = await this.broker.call(FindWithheld, { videos: asked });
    return items.filter(
      (item) => !videos.some(({ site, videoId }) => site === item.site && videoId === item.videoId),
    );
  }

  async covers(item: AboutVideo, visibility: Scope['visibility']): Promise<boolean> {
    return (await this.omitFrom([item], visibility)).length === 0;
  }
}
