import { Send } from 'lucide-react';
import type { DeliveryPage } from '#libs/contracts';
import { path } from '../../api/address';
import { useList } from '../../api/queries';
import { capital } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';

const TONES = { pending: 'warn', delivered: 'good', failed: 'bad' } as const;

export function Deliveries({ id }: { id: string }) {
  const deliveries = useList<DeliveryPage>(
    path`/webhooks/${id}/deliveries`,
    { limit: 20 },
    { everyMs: 5_000 },
  );
  return (
    <List list={deliveries} empty={<Empty icon={Send} title="Nothing has been sent yet" />}>
      {(rows) => (
        <Table
          label="Deliveries"
          rows={rows}
          keyOf={(delivery) => delivery.id}
          columns={{
            Event: ({ event }) => <code>{event}</code>,
            State: ({ state, error, nextTryAt }) => (
              <>
                <Badge tone={TONES[state]}>{capital(state)}</Badge>
                <div className="dotted muted small">
                  {error && <span>{error}</span>}
                  {nextTryAt && (
                    <span>
                      next try <When at={nextTryAt} />
                    </span>
                  )}
                </div>
              </>
            ),
            Tries: ({ tries }) => tries,
            When: ({ createdAt }) => <When at={createdAt} />,
          }}
        />
      )}
    </List>
  );
}
