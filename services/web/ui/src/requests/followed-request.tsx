import { Check, Play, RotateCw, X } from 'lucide-react';
import type { RequestState, RequestView } from '#libs/contracts';
import { path } from '../api/address';
import { cache } from '../api/cache';
import { api } from '../api/client';
import { useEvents } from '../api/events';
import { useApi } from '../api/queries';
import { ActionButton, LinkButton } from '../kit/button';
import { capital } from '../kit/format';
import { Loaded } from '../kit/states';
import { useMay } from '../session/session';
import { watchPath } from '../videos/links';
import {
  hasEnded,
  isDeleted,
  RequestFault,
  RequestProgress,
  RequestTitle,
  StateBadge,
  StopAndKeep,
} from './request-parts';

const STEPS: readonly RequestState[] = ['queued', 'downloading', 'transcoding', 'storing', 'archived'];

/** One request, live, from the queue to its watch page. */
export function FollowedRequest({ id }: { id: string }) {
  const address = path`/requests/${id}`;
  // The slow poll covers for a stream that a proxy has cut, and for a retry from elsewhere.
  const request = useApi<RequestView>(address, {}, { everyMs: 10_000 });
  const isLive = request.data && !hasEnded(request.data.state);
  useEvents<RequestView>(isLive ? `${address}/events` : undefined, (view) =>
    cache.setQueryData([address, {}], view),
  );
  return <Loaded query={request}>{(view) => <Journey request={view} />}</Loaded>;
}

function Journey({ request }: { request: RequestView }) {
  const { id, state, site, videoId } = request;
  const isAdmin = useMay('admin');
  const reached = STEPS.indexOf(state);
  const change = (action: string) => () => api.post(path`/requests/${id}/${action}`);
  return (
    <section className="panel stack" aria-label="Your request">
      <div className="request-head">
        <RequestTitle request={request} />
        <output>
          <StateBadge state={state} />
        </output>
      </div>
      {reached >= 0 && (
        <ol className="steps">
          {STEPS.map((step, index) => {
            const isDone = index < reached || state === 'archived';
            return (
              <li key={step} data-done={isDone} aria-current={index === reached ? 'step' : undefined}>
                <span>{isDone && <Check />}</span>
                {capital(step)}
              </li>
            );
          })}
        </ol>
      )}
      <RequestProgress request={request} />
      <RequestFault request={request} />
      <div className="row">
        {state === 'archived' && videoId && (
          <LinkButton look="primary" icon={Play} to={watchPath({ site, id: videoId })}>
            Watch
          </LinkButton>
        )}
        {isAdmin && reached < 0 && !isDeleted(request) && (
          <ActionButton small icon={RotateCw} run={change('retry')}>
            Retry
          </ActionButton>
        )}
        {isAdmin && <StopAndKeep request={request} />}
        {isAdmin && !hasEnded(state) && (
          <ActionButton small icon={X} run={change('cancel')}>
            Cancel
          </ActionButton>
        )}
      </div>
    </section>
  );
}
