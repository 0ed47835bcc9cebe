import { Tv } from 'lucide-react';
import { Link } from 'wouter';
import type { ChannelCard, ChannelPage } from '#libs/contracts';
import { useList } from '../api/queries';
import { Select } from '../kit/fields';
import { count, siteName, span } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Page } from '../kit/page';
import { Empty, List } from '../kit/states';
import { WordFilter } from '../kit/word-filter';
import { channelPath } from '../videos/links';
import { Picture } from '../videos/thumbnail';
import { Avatar } from './avatar';

const SORTS = { name: 'By name', videos: 'Most videos', archived: 'Recently archived' };

export function ChannelsPage() {
  const { q, sort = 'name' } = useAddressQuery();
  const channels = useList<ChannelPage>('/channels', { q, sort, limit: 60 }, { keepPrevious: true });
  const controls = (
    <div className="row pill-fields">
      <WordFilter label="Find a channel" />
      <Select
        label="Sort by"
        choices={SORTS}
        value={sort}
        onChange={({ target }) => changeAddressQuery({ sort: target.value })}
      />
    </div>
  );
  const empty = (
    <Empty icon={Tv} title={q ? 'No channels match' : 'No channels yet'}>
      A channel is listed once one of its videos is archived.
    </Empty>
  );
  return (
    <Page title="Channels" lead={channels.first && count(channels.first.total, 'channel')} actions={controls}>
      <List list={channels} shape="cards" empty={empty}>
        {(items) => (
          <ul className="channels">
            {items.map((channel) => (
              <ChannelTile key={channelPath(channel.site, channel.key)} channel={channel} />
            ))}
          </ul>
        )}
      </List>
    </Page>
  );
}

function ChannelTile({ channel: { site, key, name, videos, seconds, latest } }: { channel: ChannelCard }) {
  return (
    <li>
      <Link className="channel-tile" href={channelPath(site, key)}>
        <span className="channel-cover">
          <Picture video={latest} />
        </span>
        <Avatar name={name} />
        <strong>
          <bdi>{name}</bdi>
        </strong>
        <span className="dotted muted small">
          <span>{siteName(site)}</span>
          <span>{count(videos, 'video')}</span>
          <span>{span(seconds, 'hour')}</span>
        </span>
      </Link>
    </li>
  );
}
