import './home.css';
import { ArrowRight, Clapperboard, Plus, Shuffle } from 'lucide-react';
import type { Totals, VideoPage, VideoRow } from '#libs/contracts';
import { useApi, useList } from '../api/queries';
import { Button, LinkButton } from '../kit/button';
import { bytes, hours, number } from '../kit/format';
import { Figures, Section, useTitle } from '../kit/page';
import { Empty, List, Loaded } from '../kit/states';
import { ContinueWatching } from '../people/my-videos';
import { useMay } from '../session/session';
import { Cards } from '../videos/cards';

export function HomePage() {
  const totals = useApi<Totals>('/totals');
  useTitle(undefined);
  return (
    <div className="page">
      <div className="home-head">
        <h1>
          Kept, <span>to play again.</span>
        </h1>
        <Loaded query={totals} shape="line">
          {({ videos, channels, seconds, bytes: size }) => (
            <Figures
              figures={{
                videos: number(videos),
                channels: number(channels),
                hours: number(hours(seconds)),
                stored: bytes(size),
              }}
            />
          )}
        </Loaded>
      </div>
      {totals.data?.videos === 0 ? (
        <NothingYet />
      ) : (
        <>
          <ContinueWatching />
          <Featured />
          <Discover />
          <Recent />
        </>
      )}
    </div>
  );
}

function NothingYet() {
  const [mayRequest, isAdmin] = [useMay('queuer'), useMay('admin')];
  const ways = mayRequest && (
    <div className="row">
      <LinkButton to="/request" look="primary" icon={Plus}>
        Add the first video
      </LinkButton>
      {isAdmin && <LinkButton to="/admin/subscriptions/new">Subscribe to a channel</LinkButton>}
    </div>
  );
  return (
    <Empty icon={Clapperboard} title="Nothing is archived yet" action={ways}>
      Videos appear here once they are fetched, checked and stored.
    </Empty>
  );
}

function Featured() {
  const featured = useList<VideoRow>('/videos/featured');
  return (
    <Section title="Featured today">
      <List
        list={featured}
        shape="featured"
        empty={<Empty icon={Clapperboard} title="Nothing is featured today" />}
      >
        {(videos) => <Cards videos={videos} layout="featured" />}
      </List>
    </Section>
  );
}

function Discover() {
  const picks = useList<VideoRow>('/videos/discover', {}, { fixed: true });
  const shuffle = (
    <Button small icon={Shuffle} onClick={() => void picks.pages.refetch()}>
      Shuffle
    </Button>
  );
  return (
    <Section title="Discover" actions={shuffle}>
      <List list={picks} shape="cards" empty={<Empty icon={Shuffle} title="Nothing to discover yet" />}>
        {(videos) => <Cards videos={videos} layout="shelf" />}
      </List>
    </Section>
  );
}

function Recent() {
  const recent = useList<VideoPage>('/videos', { sort: 'archived', limit: 20 });
  const all = (
    <LinkButton small to="/search" icon={ArrowRight}>
      All videos
    </LinkButton>
  );
  return (
    <Section title="Recently archived" actions={all}>
      <List list={recent} shape="cards" empty={<NothingYet />}>
        {(videos) => <Cards videos={videos} />}
      </List>
    </Section>
  );
}
