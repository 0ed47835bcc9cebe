import { Controller } from '@nestjs/common';
import { FeedKeyList, FeedKeyView, IssuedFeedKey, ListVideos, NewFeedKey } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { auditedDeeds, quoted } from '../audit/audited.js';
import { Handle, type Input, route } from '../http/index.js';
import { FeedKeys } from '../keys/feed-keys.service.js';
import { FEED_PATHS, feedTitle, withQuery } from './feed.js';

const role = 'person';

const List = route('GET /api/v1/feed-keys', {
  role,
  summary: "Your feed keys, newest first. An admin gets everyone's.",
  reply: FeedKeyList,
});

const Issue = route('POST /api/v1/feed-keys', {
  role,
  summary: 'Make a key that opens one feed and its media, and nothing else.',
  body: NewFeedKey,
  reply: IssuedFeedKey,
  status: 201,
});

const Revoke = route('DELETE /api/v1/feed-keys/:id', {
  role,
  summary: "Revoke one of your feed keys. An admin may revoke anyone's.",
  params: FeedKeyView.pick({ id: true }),
});

@Controller()
export class FeedKeysController {
  constructor(
    private readonly keys: FeedKeys,
    private readonly broker: Broker,
  ) {}

  @Handle(List)
  async list({ caller }: Input<typeof List>): Promise<FeedKeyList> {
    return { items: await this.keys.list(caller) };
  }

  @Handle(Issue)
  async issue({ body: { name, filter }, caller, origin }: Input<typeof Issue>): Promise<IssuedFeedKey> {
    const { items } = await this.broker.call(ListVideos, { channel: filter.channel, limit: 1 });
    const issued = await this.keys.issue({ name, filter, title: feedTitle(filter, items) }, caller);
    const address = (path: string) => withQuery(origin + path, { ...filter, key: issued.key });
    return { ...issued, atomUrl: address(FEED_PATHS.atom), podcastUrl: address(FEED_PATHS.podcast) };
  }

  @Handle(Revoke)
  async revoke({ params, caller }: Input<typeof Revoke>) {
    const { name, person, madeBy } = await this.keys.revoke(params.id, caller);
    return auditedDeeds(
      [person !== caller.person && `revoked the feed key ${quoted(name)} of ${quoted(madeBy)}`],
      undefined,
    );
  }
}
