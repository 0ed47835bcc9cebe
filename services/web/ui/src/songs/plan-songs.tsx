import { SearchX } from 'lucide-react';
import { useState } from 'react';
import type { SongPlanEntry, SongState } from '#libs/contracts';
import { useList } from '../api/queries';
import { DialogButton } from '../kit/dialog';
import { Select } from '../kit/fields';
import { Badge, type Tone } from '../kit/notice';
import { Empty, List } from '../kit/states';
import { Table } from '../kit/table';

const STATES: Record<SongState, string> = {
  fetched: 'Fetched',
  owned: 'Owned',
  fetching: 'Fetching',
  planned: 'Planned',
  failed: 'Failed',
  cancelled: 'Cancelled',
  missing: 'Not found',
};
const TONES: Partial<Record<SongState, Tone>> = {
  fetched: 'good',
  owned: 'good',
  fetching: 'busy',
  failed: 'bad',
};

interface Props {
  readonly plan: string;
  readonly list?: string;
}

export function PlanSongsButton(props: Props) {
  return (
    <DialogButton small wide text="Songs" title={props.list ?? 'All songs'}>
      {() => <PlanSongs {...props} />}
    </DialogButton>
  );
}

function PlanSongs({ plan, list }: Props) {
  const [state, setState] = useState('');
  const songs = useList<{ items: SongPlanEntry[]; next: string | null }>(`/songs/plans/${plan}/songs`, {
    list,
    state,
  });
  return (
    <>
      <Select
        label="State"
        choices={{ '': 'Any', ...STATES }}
        value={state}
        onChange={({ target }) => setState(target.value)}
      />
      <List list={songs} empty={<Empty icon={SearchX} title="No song is in this state" />}>
        {(items) => (
          <Table
            label="Songs"
            rows={items}
            keyOf={({ artist, title, url }) => `${artist} ${title} ${url}`}
            columns={{
              Title: ({ title }) => title,
              Artist: ({ artist }) => artist,
              Channel: ({ channel }) => channel,
              State: (song) => (
                <>
                  <Badge tone={TONES[song.state]}>{STATES[song.state]}</Badge>{' '}
                  <span className="muted small">{remarkOn(song)}</span>
                </>
              ),
            }}
          />
        )}
      </List>
    </>
  );
}

function remarkOn({ state, error, doubt, upgrade }: SongPlanEntry): string | null {
  if (state === 'failed') return error;
  return doubt ? `In doubt: ${doubt}` : upgrade ? 'Owned as MP3 only' : null;
}
