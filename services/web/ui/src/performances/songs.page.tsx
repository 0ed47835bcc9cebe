import { Music, Radio } from 'lucide-react';
import { Link } from 'wouter';
import type { ListSongs, PerformancePage, ReplyOf } from '#libs/contracts';
import { withQuery } from '../api/address';
import { useList } from '../api/queries';
import { LinkButton } from '../kit/button';
import { Select } from '../kit/fields';
import { count } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Page } from '../kit/page';
import { Empty, List } from '../kit/states';
import { WordFilter } from '../kit/word-filter';
import { PerformanceCards } from './performance-cards';
import './performances.css';

const SORTS = { performances: 'Most sung', title: 'By title' };

export default function SongsPage() {
  const { song } = useAddressQuery();
  return song ? <Performances song={song} /> : <Songs />;
}

function Songs() {
  const { q, channel, sort = 'performances' } = useAddressQuery();
  const songs = useList<ReplyOf<typeof ListSongs>>(
    '/songs',
    { q, channel, sort, limit: 100 },
    { keepPrevious: true },
  );
  const controls = (
    <div className="row pill-fields">
      <WordFilter label="Find a song or an artist" />
      <Select
        label="Sort by"
        choices={SORTS}
        value={sort}
        onChange={({ target }) => changeAddressQuery({ sort: target.value })}
      />
      {songs.items.length > 0 && (
        <LinkButton icon={Radio} text="Play them" to={withQuery('/songs/radio', { q, channel })} />
      )}
    </div>
  );
  const empty = (
    <Empty icon={Music} title={q ? 'No songs match' : 'No songs yet'}>
      Songs are found in covers, and in the chapters, descriptions and comments of streams.
    </Empty>
  );
  return (
    <Page title="Songs" lead={songs.first && count(songs.first.total, 'song')} actions={controls}>
      <List list={songs} empty={empty}>
        {(items) => (
          <ul className="song-list">
            {items.map(({ key, title, artist, performances }) => (
              <li key={key}>
                <Link href={withQuery('/songs', { song: key, channel })}>
                  <strong>
                    <bdi>{title}</bdi>
                  </strong>
                  <span className="dotted muted small">
                    {artist && <bdi>{artist}</bdi>}
                    <span>{count(performances, 'performance')}</span>
                  </span>
                </Link>
              </li>
            ))}
          </ul>
        )}
      </List>
    </Page>
  );
}

function Performances({ song }: { song: string }) {
  const { channel } = useAddressQuery();
  const list = useList<PerformancePage>('/songs/performances', { song, channel });
  const named = list.items.find(({ artist }) => artist) ?? list.items[0];
  const radio = named && (
    <LinkButton icon={Radio} text="Play them" to={withQuery('/songs/radio', { song, channel })} />
  );
  return (
    <Page title={named?.title ?? 'Song'} lead={named?.artist} actions={radio}>
      <List list={list} shape="cards" empty={<Empty icon={Music} title="This song is not in the archive" />}>
        {(performances) => <PerformanceCards performances={performances} layout="grid" />}
      </List>
    </Page>
  );
}
