import './songs.css';
import { CircleStop, Download, ListMusic, Plus } from 'lucide-react';
import type { SongPlanView, SongTally } from '#libs/contracts';
import { withQuery } from '../api/address';
import { API, api } from '../api/client';
import { useApi } from '../api/queries';
import { LinkButton } from '../kit/button';
import { FormButton } from '../kit/dialog';
import { count, number } from '../kit/format';
import { navigate, useAddressQuery } from '../kit/location';
import { Badge, ProgressBar } from '../kit/notice';
import { Page, Section } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { Table } from '../kit/table';
import { When } from '../kit/time';
import { NewPlan } from './new-plan';
import { PLANS } from './order';
import { PlanSongsButton, SourceFaults, toFetch } from './plan-songs';

const STATES = { listing: 'Listing the channels', fetching: 'Fetching', idle: 'Waiting for new uploads' };

const HERE = '/admin/wanted';

export function WantedListsPage() {
  return useAddressQuery().view === 'new' ? <NewPlan onEnd={() => navigate(HERE)} /> : <Plans />;
}

function Plans() {
  const plans = useApi<{ items: SongPlanView[] }>(PLANS, {}, { everyMs: 3_000 });
  const add = <LinkButton look="primary" icon={Plus} text="New wanted list" to={`${HERE}?view=new`} />;
  return (
    <Page
      title="Wanted lists"
      lead="Each song is fetched once, from the best channel that has it."
      actions={add}
    >
      <Loaded query={plans}>
        {({ items }) =>
          items.length > 0 ? (
            items.map((plan) => <Plan key={plan.id} plan={plan} />)
          ) : (
            <Empty icon={ListMusic} title="No wanted list is active">
              Load a list of songs and name your karaoke channels, and Reprise fetches each song that they
              have.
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
      run={() => api.delete(`${PLANS}/${id}`)}
      done="The lists are stopped."
    >
      <p>
        Downloads that have not begun are cancelled. What was fetched stays in the archive, and comes back
        here when you load the list again.
      </p>
    </FormButton>
  );
  return (
    <Section
      title={`From ${sources.map(({ name }) => name).join(', ') || 'single videos'}`}
      lead={lead}
      actions={stop}
    >
      <SourceFaults plan={plan} />
      <Table
        label="Progress of each list"
        rows={[...whole, ...lists]}
        keyOf={({ title }) => title ?? ''}
        columns={{
          List: ({ title }) => title ?? 'All songs, each once',
          'Fetched or owned': (list) => <Progress {...list} />,
          'To fetch': (list) => number(toFetch(list.tally, plan)),
          Failed: ({ tally: { failed = 0, cancelled = 0 } }) => number(failed + cancelled),
          'Not found': ({ title, tally: { missing = 0 } }) =>
            missing === 0 ? (
              0
            ) : (
              <PlanSongsButton plan={id} list={title} first="missing" text={count(missing, 'song')} />
            ),
        }}
        actions={({ title, tally: { fetched = 0 } }) => (
          <>
            <PlanSongsButton plan={id} list={title} text="Songs" />
            {fetched > 0 && (
              <LinkButton
                small
                icon={Download}
                href={withQuery(`${API}${PLANS}/${id}/songs.zip`, { list: title })}
              >
                Download {number(fetched)}
              </LinkButton>
            )}
          </>
        )}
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
