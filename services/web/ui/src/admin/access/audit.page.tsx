import { ScrollText } from 'lucide-react';
import type { AuditEntry } from '#libs/contracts';
import { useList } from '../../api/queries';
import { moment } from '../../kit/format';
import { Page } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';

export function AuditPage() {
  const entries = useList<{ items: AuditEntry[]; next: string | null }>('/audit');
  return (
    <Page title="Audit log" lead="The changes that admins have made, newest first.">
      <List list={entries} empty={<Empty icon={ScrollText} title="Nothing has been changed yet" />}>
        {(rows) => (
          <Table
            label="Audit log"
            rows={rows}
            keyOf={({ id }) => id}
            columns={{
              Change: ({ action, method, path, detail }) => (
                <details>
                  <summary dir="auto">{action}</summary>
                  <pre className="muted">{`${method} ${path}\n${JSON.stringify(detail, null, 2)}`}</pre>
                </details>
              ),
              By: ({ actor }) => <bdi>{actor}</bdi>,
              Address: ({ address }) => address,
              When: ({ at }) => <time dateTime={at}>{moment(at)}</time>,
            }}
          />
        )}
      </List>
    </Page>
  );
}
