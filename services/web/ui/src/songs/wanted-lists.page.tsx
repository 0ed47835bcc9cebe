import './songs.css';
import { CircleStop, ListMusic } from 'lucide-react';
import type { SongPlanView, SongTally } from '#libs/contracts';
import { api } from '../api/client';
import { useApi } from '../api/queries';
import { FormButton } from '../kit/dialog';
import { count, number } from '../kit/format';
import { Badge, Notice, ProgressBar } from '../kit/notice';
import { Page, Section } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { Table } from '../kit/table';
import { When } from '../kit/time';
import { PlanSongsButton } from './plan-songs';

const STATES = { listing: 'Listing the channels', fetching: 'Fetching', idle: 'Waiting for new uploads' };

export function WantedListsPage() {
  const plans = useApi<{ items: SongPlanView[] }>('/songs/plans', {}, { everyMs: 3_000 });
  return (
    <Page title="Wanted lists" lead="Each song is fetched once, from the best channel that has it.">
      <Loaded query={plans}>
        {({ items }) =>
          items.length > 0 ? (
            items.map((plan) => <Plan key={plan.id} plan={plan} />)
          ) : (
            <Empty icon={ListMusic} title="No wanted list is active">
              Start one with <code>reprise songs want songList.json --channels channels.txt</code>
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}

function Plan({ plan }: { plan: SongPlanView }) {
  const { id, state, lists, tally, sources, options, createdAt } = plan;
  const whole = lists.length === 1 && options.scope === 'wanted' ? [] : [{ title: undefined, tally }];
  const lead = (
    <>
      <Badge tone={state === 'idle' ? 'plain' : 'busy'}>{STATES[state]}</Badge> {count(lists.length, 'list')},
      started <When at={createdAt} />
      {options.limit && `, for up to ${count(options.limit, 'song')}`}
    </>
  );
  const stop = (
    <FormButton
      grave
      icon={CircleStop}
      text="Stop"
      title="Stop these lists"
      submit="Stop"
      run={() => api.delete(`/songs/plans/${id}`)}
      done="The lists are stopped."
    >
      <p>Downloads that have not begun are cancelled. What was fetched stays.</p>
    </FormButton>
  );
  return (
    <Section
      title={`From ${sources.map(({ name }) => name).join(', ') || 'single videos'}`}
      lead={lead}
      actions={stop}
    >
      {sources.map(
        ({ url, name, error }) =>
          error && (
            <Notice key={url} tone="warn">
              {name} could not be listed: {error}
            </Notice>
          ),
      )}
      <Table
        label="Progress of each list"
        rows={[...whole, ...lists]}
        keyOf={({ title }) => title ?? ''}
        columns={{
          List: ({ title }) => title ?? 'All songs, each once',
          'Fetched or owned': (list) => <Progress {...list} />,
          'To fetch': ({ tally: { fetching = 0, planned = 0 } }) => number(fetching + planned),
          Failed: ({ tally: { failed = 0, cancelled = 0 } }) => number(failed + cancelled),
          'Not found': ({ tally: { missing = 0 } }) => number(missing),
        }}
        actions={({ title }) => <PlanSongsButton plan={id} list={title} />}
      />
    </Section>
  );
}

function Progress({ title = 'All songs', tally }: { title?: string; tally: SongTally }) {
  const total = Object.values(tally).reduce((sum, songs) => sum + songs, 0);
  const held = (tally.fetched ?? 0) + (tally.owned ?? 0);
  return (
    <div className="song-progress">
      {number(held)} of {number(total)}
      <ProgressBar label={title} percent={(100 * held) / (total || 1)} />
    </div>
  );
}
