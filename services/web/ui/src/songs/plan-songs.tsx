import { Download, SearchX } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import type { SongPlanEntry, SongPlanView, SongState, SongTally } from '#libs/contracts';
import { withQuery } from '../api/address';
import { API } from '../api/client';
import { useList } from '../api/queries';
import { type ButtonLook, LinkButton } from '../kit/button';
import { DialogButton } from '../kit/dialog';
import { Select } from '../kit/fields';
import { Badge, Notice, type Tone } from '../kit/notice';
import { Empty, List } from '../kit/states';
import { Table } from '../kit/table';
import { watchPath } from '../videos/links';
import { PLANS } from './order';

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
  /** The state whose songs are shown first. */
  readonly first?: SongState;
}

export function PlanSongsButton({ plan, list, first, ...look }: Props & Omit<ButtonLook, 'children'>) {
  return (
    <DialogButton small wide {...look} title={list ?? 'All songs'}>
      {() => <PlanSongs {...{ plan, list, first }} />}
    </DialogButton>
  );
}

export function PlanSongs({ plan, list, first }: Props) {
  const [state, setState] = useState<string>(first ?? '');
  const songs = useList<{ items: SongPlanEntry[]; next: string | null }>(`${PLANS}/${plan}/songs`, {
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
      {state === 'missing' && songs.items.length > 0 && (
        <div className="row">
          <LinkButton
            small
            icon={Download}
            href={withQuery(`${API}${PLANS}/${plan}/not-found.csv`, { list })}
          >
            Download this list
          </LinkButton>
        </div>
      )}
      <List list={songs} empty={<Empty icon={SearchX} title="No song is in this state" />}>
        {(items) => (
          <Table
            label="Songs"
            rows={items}
            keyOf={({ artist, title, url }) => `${artist} ${title} ${url}`}
            columns={{
              Title: ({ title, video }) =>
                video ? (
                  <Link className="link" href={watchPath(video)} dir="auto">
                    {title}
                  </Link>
                ) : (
                  title
                ),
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
  if (state === 'failed' || state === 'missing') return error;
  return doubt ? `In doubt: ${doubt}` : upgrade ? 'Owned as MP3 only' : null;
}

export function SourceFaults({ plan }: { plan: SongPlanView }) {
  return plan.sources.map(
    ({ url, name, error }) =>
      error && (
        <Notice key={url} tone="warn">
          {name} could not be listed: {error}
        </Notice>
      ),
  );
}

/** A running plan asks at once for all that its limit takes, so whatever is still planned then lies past it. */
export function toFetch(
  { planned = 0, fetching = 0 }: SongTally,
  { options: { limit, dryRun } }: SongPlanView,
): number {
  return fetching + (limit === null ? planned : dryRun ? Math.min(planned, limit) : 0);
}
