import { MailCheck, RotateCw, Trash2 } from 'lucide-react';
import { Link } from 'wouter';
import type { ListDeadLetters, ReplyOf } from '#libs/contracts';
import { path, withQuery } from '../../api/address';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { plainly } from '../../api/wording';
import { ActionButton } from '../../kit/button';
import { FormButton } from '../../kit/dialog';
import { Page } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';

export function DeadLettersPage() {
  const letters = useList<ReplyOf<typeof ListDeadLetters>>('/dead-letters');
  return (
    <Page
      title="Dead letters"
      lead="Messages that no service could handle. Mend the cause, then replay them."
    >
      <List
        list={letters}
        empty={
          <Empty icon={MailCheck} title="No dead letters">
            Every message has been handled.
          </Empty>
        }
      >
        {(rows) => (
          <Table
            label="Dead letters"
            rows={rows}
            keyOf={({ id }) => id}
            columns={{
              Cause: ({ cause, subject, excerpt, requestId }) => (
                <>
                  <p>
                    {plainly(cause)}{' '}
                    {requestId && <Link href={withQuery('/request', { id: requestId })}>Its request</Link>}
                  </p>
                  <details className="muted">
                    <summary>
                      <code>{subject}</code>
                    </summary>
                    <pre>{excerpt}</pre>
                  </details>
                </>
              ),
              Tries: ({ deliveries }) => deliveries,
              When: ({ at }) => <When at={at} />,
            }}
            actions={({ id }) => (
              <>
                <ActionButton
                  small
                  icon={RotateCw}
                  text="Replay"
                  run={() => api.post(path`/dead-letters/${id}/replay`)}
                  done="The message is sent again."
                />
                <FormButton
                  small
                  icon={Trash2}
                  text="Discard"
                  title="Discard this message"
                  submit="Discard"
                  grave
                  run={() => api.delete(path`/dead-letters/${id}`)}
                  done="The message is discarded."
                >
                  <p>It cannot be replayed afterwards.</p>
                </FormButton>
              </>
            )}
          />
        )}
      </List>
    </Page>
  );
}
