import './queue.css';
import { Inbox } from 'lucide-react';
import type { RequestState } from '#libs/contracts';
import { useApi, useList } from '../../api/queries';
import { capital } from '../../kit/format';
import { changeAddressQuery, useAddressQuery } from '../../kit/location';
import { Page, Tabs } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { RequestList } from './request-list';
import { type RequestPage, Stages } from './stages';

const QUEUED = { state: 'queued', meaning: 'Requests wait here for their turn.' } as const;
const AT_REST: readonly { state: RequestState; meaning: string }[] = [
  QUEUED,
  {
    state: 'waiting',
    meaning: 'A request that met a passing fault waits here, and is tried again by itself.',
  },
  { state: 'parked', meaning: 'A request that needs something of you, such as cookies, stops here.' },
  { state: 'failed', meaning: 'A request that cannot succeed ends here, with what to do about it.' },
  { state: 'cancelled', meaning: 'A cancelled request can be retried from here.' },
  { state: 'archived', meaning: 'A request ends here once its video can be played and found.' },
];

export function QueuePage() {
  const wanted = useAddressQuery().state;
  const { state, meaning } = AT_REST.find((each) => each.state === wanted) ?? QUEUED;
  const order = state === 'queued' ? 'turn' : 'newest';
  const requests = useList<RequestPage>('/requests', { state, order }, { everyMs: 2_000 });
  const counts = useApi<RequestPage>('/requests', { limit: 1 }, { everyMs: 2_000 }).data?.counts;
  const tabs = AT_REST.map(({ state: value }) => ({
    value,
    text: capital(value),
    count: counts && (counts[value] ?? 0),
  }));
  return (
    <Page title="Queue">
      <Stages />
      <div className="stack">
        <Tabs
          label="State"
          tabs={tabs}
          current={state}
          onChoose={(value) => changeAddressQuery({ state: value })}
        />
        <List
          list={requests}
          empty={
            <Empty icon={Inbox} title={`No ${state} requests`}>
              {meaning}
            </Empty>
          }
        >
          {(items) => (
            <RequestList
              key={state}
              state={state}
              requests={items}
              total={requests.first?.counts[state] ?? items.length}
            />
          )}
        </List>
      </div>
    </Page>
  );
}
