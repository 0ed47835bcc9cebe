import { SearchX } from 'lucide-react';
import { useState } from 'react';
import type { BulkAction, CopyView, GroupSlice, GroupStatus, GroupView, LibraryView } from '#libs/contracts';
import { api } from '../api/client';
import { Button } from '../kit/button';
import { Checkbox, type Choices, Select } from '../kit/fields';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Empty, Loaded } from '../kit/states';
import { BulkActions } from './bulk-actions';
import { decisionOf } from './draft';
import { GroupCard, STATUSES } from './group-card';
import { UndoButton } from './history';
import { LIBRARY } from './library-actions';
import { Pager, SearchField, useSlice } from './slices';

const choicesOf = (names: string[]): Choices =>
  Object.fromEntries([['', 'Any'], ...names.map((name) => [name, name] as const)]);

function withEntry<Value>(map: ReadonlyMap<string, Value>, id: string, value: Value | undefined) {
  const changed = new Map(map);
  if (value === undefined) changed.delete(id);
  else changed.set(id, value);
  return changed;
}

export function Groups({ library }: { library: LibraryView }) {
  const { q, status, type, channel } = useAddressQuery();
  const filter = { q, status, type, channel };
  const groups = useSlice<GroupSlice>(`${LIBRARY}/groups`, filter);
  // By the group's id. Both outlast a turn of the page, and a change of the filters.
  const [ticked, setTicked] = useState<ReadonlyMap<string, GroupStatus>>(new Map());
  const [drafts, setDrafts] = useState<ReadonlyMap<string, CopyView[]>>(new Map());
  const choice = (name: keyof typeof filter) => ({
    value: filter[name] ?? '',
    onChange: ({ target }: { target: HTMLSelectElement }) =>
      changeAddressQuery({ [name]: target.value, page: null }),
  });

  function tick(these: readonly GroupView[], on: boolean) {
    setTicked(these.reduce((all, { id, status }) => withEntry(all, id, on ? status : undefined), ticked));
  }

  async function decide(action: BulkAction) {
    const chosen = [...drafts].filter(([id]) => ticked.size === 0 || ticked.has(id));
    await api.post(`${LIBRARY}/decisions`, {
      action,
      groups: ticked.size > 0 ? [...ticked.keys()] : filter,
      drafts: Object.fromEntries(chosen.map(([id, copies]) => [id, decisionOf(copies)])),
    });
    setDrafts(new Map([...drafts].filter(([id]) => ticked.size > 0 && !ticked.has(id))));
    setTicked(new Map());
  }

  function list({ items, total, reach }: GroupSlice) {
    const selected = [...ticked].map(([id, then]) => items.find((group) => group.id === id)?.status ?? then);
    return (
      <>
        <div className="row spread">
          <div className="row">
            {total > 0 && (
              <Checkbox
                label="Select page"
                checked={items.every(({ id }) => ticked.has(id))}
                onChange={({ target }) => tick(items, target.checked)}
              />
            )}
            {total + ticked.size > 0 && <BulkActions {...{ selected, total, reach, decide }} />}
            {ticked.size > 0 && (
              <Button small look="quiet" onClick={() => setTicked(new Map())}>
                Select none
              </Button>
            )}
          </div>
          <UndoButton step={library.lastStep} />
        </div>
        {total === 0 && (
          <Empty
            icon={SearchX}
            title={
              library.counts.groups === 0 ? 'This library has no duplicates' : 'No group passes these filters'
            }
          />
        )}
        {items.map((group) => (
          <GroupCard
            key={group.id}
            group={group}
            keep={library.rules.keep}
            selected={ticked.has(group.id)}
            onSelect={(on) => tick([group], on)}
            draft={drafts.get(group.id)}
            setDraft={(draft) => setDrafts((all) => withEntry(all, group.id, draft))}
          />
        ))}
        <Pager total={total} />
      </>
    );
  }

  return (
    <>
      <div className="song-filters">
        <SearchField />
        <Select label="Status" choices={{ '': 'Any', ...STATUSES }} {...choice('status')} />
        <Select label="Type" choices={choicesOf(library.types)} {...choice('type')} />
        <Select label="Folder" choices={choicesOf(library.channels.slice(0, 200))} {...choice('channel')} />
      </div>
      <Loaded query={groups}>{list}</Loaded>
    </>
  );
}
