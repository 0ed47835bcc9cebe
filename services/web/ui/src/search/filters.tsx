import './search.css';
import { ListFilter, Rss, X } from 'lucide-react';
import { useState } from 'react';
import type { ChannelPage, ListTags, ReplyOf, VideoSort } from '#libs/contracts';
import { WARNINGS } from '#libs/formats';
import { type Query, withQuery } from '../api/address';
import { useList } from '../api/queries';
import { useChannelName } from '../channels/channel-name';
import { Button, LinkButton } from '../kit/button';
import { Input, Select } from '../kit/fields';
import { siteName } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { useMay } from '../session/session';

const SORTS: Record<Exclude<VideoSort, 'relevance'>, string> = {
  archived: 'Recently archived',
  newest: 'Newest',
  oldest: 'Oldest',
  longest: 'Longest',
  shortest: 'Shortest',
};

const LENGTHS = [
  { name: 'short', words: 'Under 4 minutes', maxDuration: 240 },
  { name: 'medium', words: '4 to 20 minutes', minDuration: 240, maxDuration: 1_200 },
  { name: 'long', words: '20 to 60 minutes', minDuration: 1_200, maxDuration: 3_600 },
  { name: 'hours', words: 'Over an hour', minDuration: 3_600 },
];

const FILTERS = ['channel', 'site', 'length', 'from', 'to', 'gone', 'tag', 'warning', 'unwatched'] as const;
const USUAL_SITES = ['youtube', 'bilibili', 'web', 'local'];

/** The question to the catalog that the page's address holds. */
export function useVideoQuery() {
  const address = useAddressQuery();
  const { q, channel, site, from, to, gone, tag, warning, length, sort } = address;
  const { minDuration, maxDuration } = LENGTHS.find(({ name }) => name === length) ?? {};
  const filters = { q, channel, site, from, to, gone, tag, warning, minDuration, maxDuration };
  const unwatched = useMay('person') && Boolean(address.unwatched);
  return { filters, unwatched, sort, filtersSet: FILTERS.filter((name) => address[name]).length };
}

/** `fixed` are the filters that the page itself sets, which are not offered. */
export function Filters({ summary, fixed, sort }: { summary: string; fixed: Query; sort: string }) {
  const { filters, filtersSet } = useVideoQuery();
  const [isOpen, setOpen] = useState(filtersSet > 0);
  const [clearings, setClearings] = useState(0);

  function clear() {
    changeAddressQuery(Object.fromEntries(FILTERS.map((name) => [name, undefined])));
    setClearings(clearings + 1);
  }

  return (
    <div className="stack">
      <div className="filter-bar pill-fields row">
        <output className="muted">{summary}</output>
        <LinkButton
          to={withQuery('/connect', { ...filters, ...fixed })}
          icon={Rss}
          label="Feeds of these videos"
        />
        {filtersSet > 0 && (
          <Button look="quiet" icon={X} onClick={clear}>
            Clear
          </Button>
        )}
        <Button icon={ListFilter} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {filtersSet > 0 ? `Filters (${filtersSet})` : 'Filters'}
        </Button>
        <Select
          label="Sort by"
          choices={filters.q ? { relevance: 'Best match', ...SORTS } : SORTS}
          value={sort}
          onChange={({ target }) => changeAddressQuery({ sort: target.value })}
        />
      </div>
      {isOpen && <FilterFields key={clearings} fixed={fixed} />}
    </div>
  );
}

function FilterFields({ fixed }: { fixed: Query }) {
  const address = useAddressQuery();
  const channels = useList<ChannelPage>('/channels', { sort: 'videos', limit: 200 }).items;
  const channelName = useChannelName(address.channel);
  const tags = useList<ReplyOf<typeof ListTags>>('/tags').items;
  const isSignedIn = useMay('person');
  const sites = new Set([...USUAL_SITES, ...channels.map(({ site }) => site)]);

  const choose = (name: string, label: string, pairs: (readonly [string, string])[]) => {
    const value = address[name] ?? '';
    // The address may name what the list does not, such as a small channel.
    const choices = new Map([['', 'Any'], ...pairs]);
    if (!choices.has(value)) choices.set(value, (name === 'channel' && channelName) || value);
    const onChange = ({ target }: { target: HTMLSelectElement }) =>
      changeAddressQuery({ [name]: target.value });
    return !(name in fixed) && <Select {...{ label, choices, value, onChange }} />;
  };
  const chooseDay = (name: string, label: string) => (
    <Input
      type="date"
      max="9999-12-31"
      label={label}
      defaultValue={address[name]}
      onChange={({ target }) => changeAddressQuery({ [name]: target.value })}
    />
  );

  return (
    <div className="panel field-row">
      {choose(
        'channel',
        'Channel',
        channels.map(({ key, name }) => [key, name]),
      )}
      {choose(
        'site',
        'Site',
        Array.from(sites, (site) => [site, siteName(site)]),
      )}
      {choose(
        'length',
        'Length',
        LENGTHS.map(({ name, words }) => [name, words]),
      )}
      {chooseDay('from', 'Uploaded from')}
      {chooseDay('to', 'Uploaded until')}
      {choose('gone', 'Source', [
        ['true', 'Gone'],
        ['false', 'Not gone'],
      ])}
      {isSignedIn && choose('unwatched', 'Watched', [['true', 'Unwatched']])}
      {address.warning &&
        choose(
          'warning',
          'Warning',
          Object.entries(WARNINGS).map(([code, { label }]) => [code, label]),
        )}
      {(tags.length > 0 || address.tag) &&
        choose(
          'tag',
          'Tag',
          tags.map(({ name }) => [name, name]),
        )}
    </div>
  );
}
