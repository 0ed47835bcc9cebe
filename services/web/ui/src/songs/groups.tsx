import { SearchX } from 'lucide-react';
import { useState } from 'react';
import type { BulkAction, GroupSlice, LibraryView } from '#libs/contracts';
import { api } from '../api/client';
import { FormButton } from '../kit/dialog';
import { Checkbox, type Choices, Select } from '../kit/fields';
import { count } from '../kit/format';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Empty, Loaded } from '../kit/states';
import { GroupCard, STATUSES } from './group-card';
import { UndoButton } from './history';
import { LIBRARY } from './library-actions';
import { Pager, SearchField, useSlice } from './slices';

const BULK_ACTIONS: readonly { action: BulkAction; text: string; effect: string }[] = [
  {
    action: 'keep_best',
    text: 'Keep the best',
    effect:
      'The first copy of each is kept, or as many as the rules say, and the others are skipped. That holds for doubtful groups too.',
  },
  { action: 'keep_all', text: 'Keep all', effect: 'Every copy is kept, and none is skipped.' },
  { action: 'forget', text: 'Leave to the rules', effect: 'Your decisions on them are forgotten.' },
];

const choicesOf = (names: string[]): Choices =>
  Object.fromEntries([['', 'Any'], ...names.map((name) => [name, name] as const)]);

export function Groups({ library }: { library: LibraryView }) {
  const { q, status, type, channel } = useAddressQuery();
  const filter = { q, status, type, channel };
  const groups = useSlice<GroupSlice>(`${LIBRARY}/groups`, filter);
  const [ticked, setTicked] = useState<readonly string[]>([]);
  const choice = (name: keyof typeof filter) => ({
    value: filter[name] ?? '',
    onChange: ({ target }: { target: HTMLSelectElement }) =>
      changeAddressQuery({ [name]: target.value, page: null }),
  });

  function list({ items, total }: GroupSlice) {
    const shown = items.map(({ id }) => id);
    const selected = ticked.filter((id) => shown.includes(id));
    const reach =
      selected.length > 0 ? count(selected.length, 'selected song') : `all ${count(total, 'song')} found`;
    const tick = (id: string, on: boolean) =>
      setTicked(on ? [...selected, id] : selected.filter((other) => other !== id));
    const decide = (action: BulkAction) =>
      api
        .post(`${LIBRARY}/decisions`, { action, groups: selected.length > 0 ? selected : filter })
        .then(() => setTicked([]));
    return (
      <>
        <div className="row spread">
          <div className="row">
            {total > 0 && (
              <Checkbox
                label="Select page"
                checked={selected.length === shown.length}
                onChange={({ target }) => setTicked(target.checked ? shown : [])}
              />
            )}
            {total > 0 && <span className="muted small">For {reach}:</span>}
            {total > 0 &&
              BULK_ACTIONS.map(({ action, text, effect }) => (
                <FormButton
                  key={action}
                  small
                  text={text}
                  title={`${text}: ${reach}`}
                  submit={text}
                  run={() => decide(action)}
                  done={`Done for ${reach}.`}
                >
                  <p>{effect} You can undo this.</p>
                </FormButton>
              ))}
          </div>
          <UndoButton />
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
            selected={selected.includes(group.id)}
            onSelect={(on) => tick(group.id, on)}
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
