import { Clapperboard, Radio } from 'lucide-react';
import type { ChannelCard } from '#libs/contracts';
import { withQuery } from '../api/address';
import { isMissing } from '../api/client';
import { useApi } from '../api/queries';
import { LinkButton } from '../kit/button';
import { bytes, count, siteName, span } from '../kit/format';
import { usePath } from '../kit/location';
import { OutsideLink } from '../kit/outside-link';
import { useTitle } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { WordFilter } from '../kit/word-filter';
import { VideoBrowser } from '../search/video-browser';
import { NotFoundPage } from '../shell/not-found.page';
import { Avatar } from './avatar';

export function ChannelPage() {
  // The API has the channel at the same path, which spares decoding its key and encoding it again.
  const channel = useApi<ChannelCard>(usePath());
  if (isMissing(channel.error)) return <NotFoundPage />;
  return <Loaded query={channel}>{(found) => <Channel channel={found} />}</Loaded>;
}

function Channel({
  channel: { site, key, name, url, videos, seconds, bytes: size, gone },
}: {
  channel: ChannelCard;
}) {
  useTitle(name);
  return (
    <div className="page">
      <div className="heading">
        <div className="channel-head">
          <Avatar name={name} />
          <div>
            <h1>
              <bdi>{name}</bdi>
            </h1>
            <p className="dotted muted">
              <span>{url ? <OutsideLink href={url}>{siteName(site)}</OutsideLink> : siteName(site)}</span>
              <span>{count(videos, 'video')}</span>
              <span>{span(seconds, 'hour')}</span>
              <span>{bytes(size)}</span>
              {gone > 0 && <span>{gone} gone from the source</span>}
            </p>
          </div>
        </div>
        <div className="row">
          <WordFilter label="Search this channel" />
          <LinkButton to={withQuery('/radio', { channel: key })} icon={Radio}>
            Shuffle
          </LinkButton>
        </div>
      </div>
      <VideoBrowser
        fixed={{ site, channel: key }}
        usualSort="newest"
        empty={<Empty icon={Clapperboard} title="No videos of this channel are left" />}
      />
    </div>
  );
}
