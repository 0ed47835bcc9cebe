import { useState } from 'react';
import type { RequestState, RequestView } from '#libs/contracts';
import { profileNamed } from '#libs/formats';
import { Button } from '../../kit/button';
import { Checkbox } from '../../kit/fields';
import { number, siteName } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { When } from '../../kit/time';
import { RequestFault, RequestTitle } from '../../requests/request-parts';
import { Changes } from './changes';

const SUBSCRIPTION_ID = /^(youtube|bilibili|holodex):/;

interface RequestListProps {
  readonly state: RequestState;
  readonly requests: readonly RequestView[];
  /** How many are in this state, on show or not. */
  readonly total: number;
}

export function RequestList({ state, requests, total }: RequestListProps) {
  const [selection, select] = useState<readonly string[] | 'all'>([]);
  const chosen = requests.filter(({ id }) => selection === 'all' || selection.includes(id));
  const ids = chosen.map(({ id }) => id);
  const size = selection === 'all' ? total : chosen.length;
  const isWholePage = chosen.length === requests.length;
  const canChange = state !== 'archived';

  return (
    <div className="queue">
      {canChange && (
        <div className="queue-bar row">
          <Checkbox
            label={size > 0 ? `${number(size)} selected` : 'Select all'}
            checked={isWholePage}
            onChange={() => select(isWholePage ? [] : requests.map(({ id }) => id))}
          />
          {isWholePage && size < total && (
            <Button small look="quiet" onClick={() => select('all')}>
              Select all {number(total)}
            </Button>
          )}
          {size > 0 && (
            <Changes state={state} requests={selection === 'all' ? undefined : chosen} total={size} />
          )}
        </div>
      )}
      <ul>
        {requests.map((request) => {
          const { id, title, url } = request;
          return (
            <li key={id}>
              {canChange && (
                <input
                  type="checkbox"
                  aria-label={`Select ${title ?? url}`}
                  checked={ids.includes(id)}
                  onChange={({ target }) =>
                    select(target.checked ? [...ids, id] : ids.filter((other) => other !== id))
                  }
                />
              )}
              <Details request={request} />
            </li>
          );
        })}
      </ul>
    </div>
  );
}

function Details({ request }: { request: RequestView }) {
  const { state, title, url, site, profile, lane, priority, requestedBy, subscription, updatedAt } = request;
  return (
    <div className="queue-details">
      <div className="request-head">
        <div>
          <RequestTitle request={request} />{' '}
          {state === 'queued' && lane === 'urgent' && <Badge tone="warn">Urgent</Badge>}
          <div className="dotted muted small">
            <span>{siteName(site)}</span>
            <span>{profileNamed(profile).label}</span>
            {priority !== 0 && <span>priority {priority}</span>}
            {requestedBy && (
              <span>
                by{' '}
                <bdi>
                  {subscription ??
                    (SUBSCRIPTION_ID.test(requestedBy) ? 'an ended subscription' : requestedBy)}
                </bdi>
              </span>
            )}
            <When at={updatedAt} />
          </div>
        </div>
        <Changes state={state} requests={[request]} total={1} name={title ?? url} />
      </div>
      <RequestFault request={request} />
    </div>
  );
}
