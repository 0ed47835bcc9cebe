import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { VideoPage, VideoSort } from '#libs/contracts';
import type { Query } from '../api/address';
import { useApi, useList } from '../api/queries';
import { count } from '../kit/format';
import { Notice } from '../kit/notice';
import { Empty, List } from '../kit/states';
import { Cards } from '../videos/cards';
import { Filters, useVideoQuery } from './filters';
import { Hits } from './hits';

/** Where the catalog stops counting. */
const MOST_COUNTED = 10_000;

interface BrowserProps {
  /** The filters that make this page what it is. */
  readonly fixed?: Query;
  readonly usualSort?: VideoSort;
  /** For when there is nothing although nothing was searched for. */
  readonly empty: ReactNode;
}

/** Videos, searched, filtered and sorted as the page's address says. */
export function VideoBrowser({ fixed = {}, usualSort = 'archived', empty }: BrowserProps) {
  const { filters, unwatched, filtersSet, sort: chosenSort } = useVideoQuery();
  const { q } = filters;
  const query = { ...filters, ...fixed };
  const sort = chosenSort ?? (q ? 'relevance' : usualSort);
  const videos = useList<VideoPage>(
    '/videos',
    { ...query, unwatched: unwatched || undefined, sort, limit: 40 },
    { keepPrevious: true },
  );
  const found = useApi<{ count: number }>('/videos/count', query, { keepPrevious: true }).data?.count;
  const total =
    found === undefined ? '' : `${found >= MOST_COUNTED ? 'At least ' : ''}${count(found, 'video')}`;
  const summary = total && unwatched ? `The unwatched of ${total.toLowerCase()}` : total;

  const noMatch = (
    <Empty icon={SearchX} title="No videos match">
      {filtersSet > 0
        ? 'Try fewer filters.'
        : 'Try fewer words. Titles, channels, descriptions, tags and subtitles are all searched.'}
    </Empty>
  );
  return (
    <>
      <Filters summary={summary} fixed={fixed} sort={sort} />
      {videos.first?.approximate && videos.items.length > 0 && (
        <Notice>Nothing has those words as typed. These have a near spelling.</Notice>
      )}
      <List list={videos} shape={q ? 'rows' : 'cards'} empty={q || filtersSet > 0 ? noMatch : empty}>
        {(items) => (q ? <Hits hits={items} words={q} /> : <Cards videos={items} />)}
      </List>
    </>
  );
}
