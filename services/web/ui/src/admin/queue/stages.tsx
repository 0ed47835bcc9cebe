import type { ListRequests, ReplyOf, WorkingState } from '#libs/contracts';
import { useList } from '../../api/queries';
import { capital } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { List } from '../../kit/states';
import { RequestProgress, RequestTitle, StopAndKeep } from '../../requests/request-parts';
import { Changes } from './changes';

export type RequestPage = ReplyOf<typeof ListRequests>;

const STAGES: readonly WorkingState[] = ['downloading', 'transcoding', 'storing'];

/** What is in the pipeline now, stage by stage. */
export function Stages() {
  return (
    <div className="stages">
      {STAGES.map((state) => (
        <Stage key={state} state={state} />
      ))}
    </div>
  );
}

function Stage({ state }: { state: WorkingState }) {
  const requests = useList<RequestPage>('/requests', { state, limit: 10 }, { everyMs: 1_000 });
  const total = requests.first?.counts[state] ?? 0;
  return (
    <section className="panel stack" aria-label={capital(state)}>
      <div className="row spread">
        <h2>{capital(state)}</h2>
        <Badge tone={total > 0 ? 'busy' : 'plain'}>{total}</Badge>
      </div>
      <List list={requests} shape="line" empty={<p className="muted">Nothing is {state}.</p>}>
        {(items) => (
          <ul className="stack">
            {items.map((request) => (
              <li key={request.id} className="stage-request">
                <div className="request-head">
                  <RequestTitle request={request} />
                  <Changes state={state} requests={[request]} total={1} name={request.title ?? request.url} />
                </div>
                <RequestProgress request={request} />
                <StopAndKeep request={request} />
              </li>
            ))}
          </ul>
        )}
      </List>
    </section>
  );
}
