import { ArrowUpDown, RotateCw, X } from 'lucide-react';
import type { ChangeRequests, ReplyOf, RequestState, RequestView } from '#libs/contracts';
import { api } from '../../api/client';
import { ActionButton } from '../../kit/button';
import { FormButton } from '../../kit/dialog';
import { Input, Select } from '../../kit/fields';
import { count } from '../../kit/format';
import { isDeleted } from '../../requests/request-parts';

type Outcome = Omit<ReplyOf<typeof ChangeRequests>, 'more'>;

const RETRIABLE: readonly RequestState[] = ['waiting', 'parked', 'failed', 'cancelled'];
const UNSTARTED: readonly RequestState[] = ['queued', 'waiting', 'parked'];
const SETTLED: readonly RequestState[] = ['archived', 'cancelled'];
const LANES = { urgent: 'Urgent: passes the backlog and the drip', backlog: 'Backlog: waits for the drip' };

/** One call changes only so many, and says when there are more. */
async function change(order: object): Promise<Outcome> {
  const total: Outcome = { changed: 0, refused: [] };
  for (;;) {
    const { changed, refused, more } = await api.post<ReplyOf<typeof ChangeRequests>>(
      '/requests/changes',
      order,
    );
    total.changed += changed;
    total.refused = refused;
    if (!more) return total;
  }
}

const tell =
  (verb: string) =>
  ({ changed, refused }: Outcome) => {
    const news = `${count(changed, 'request')} ${verb}.`;
    return refused[0] ? new Error(`${news} ${refused.length} refused: ${refused[0].message}`) : news;
  };

interface ChangesProps {
  readonly state: RequestState;
  /** Left out, all in that state. */
  readonly requests?: readonly RequestView[];
  readonly total: number;
  /** Shows icons alone, for the one request of this name. */
  readonly name?: string;
}

/** What can be done to one request or to many, in a state. */
export function Changes({ state, requests, total, name }: ChangesProps) {
  const which = requests ? { ids: requests.map(({ id }) => id) } : { state };
  const only = requests?.length === 1 ? requests[0] : undefined;
  const look = (text: string) => ({ small: true, text, about: name });
  const cancel = {
    run: () => change({ ...which, action: 'cancel' }),
    done: tell('cancelled'),
    icon: X,
    ...look('Cancel'),
  };
  return (
    <div className="row queue-changes">
      {RETRIABLE.includes(state) && !requests?.every(isDeleted) && (
        <ActionButton
          {...look('Retry')}
          icon={RotateCw}
          run={() => change({ ...which, action: 'retry' })}
          done={tell('queued again')}
        />
      )}
      {UNSTARTED.includes(state) && (
        <FormButton
          {...look('Reprioritise')}

          icon={ArrowUpDown}
          title={`Reprioritise ${count(total, 'request')}`}
          submit="Save"
          run={(entries) =>
            change({
              ...which,
              action: 'prioritise',
              lane: entries.text('lane') || undefined,
              priority: entries.number('priority') ?? undefined,
            })
          }
          done={tell('reprioritised')}
        >
          <Select
            label="Lane"
            name="lane"
            choices={only ? LANES : { '': 'Keep each in its lane', ...LANES }}
            defaultValue={only?.lane}
          />
          <Input
            label="Priority"
            name="priority"
            type="number"
            min={-100}
            max={100}
            placeholder="Unchanged"
            defaultValue={only?.priority}
            hint="From −100 to 100. Within a lane, the higher goes first."
          />
        </FormButton>
      )}
      {!SETTLED.includes(state) &&
        (name ? (
          <ActionButton {...cancel} />
        ) : (
          <FormButton {...cancel} title={`Cancel ${count(total, 'request')}`} submit="Cancel them" grave>
            <p>Work on them stops. They can be retried later, from among the cancelled.</p>
          </FormButton>
        ))}
    </div>
  );
}
