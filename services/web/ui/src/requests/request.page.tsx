import { Inbox } from 'lucide-react';
import { Link } from 'wouter';
import type { ListRequests, ReplyOf } from '#libs/contracts';
import { withQuery } from '../api/address';
import { useList } from '../api/queries';
import { useAddressQuery } from '../kit/location';
import { Page, Section } from '../kit/page';
import { Empty, List } from '../kit/states';
import { Table } from '../kit/table';
import { When } from '../kit/time';
import { FollowedRequest } from './followed-request';
import { RequestForm } from './request.form';
import { StateBadge } from './request-parts';

export default function RequestPage() {
  const { id } = useAddressQuery();
  const recent = useList<ReplyOf<typeof ListRequests>>('/requests', { limit: 8 }, { everyMs: 3_000 });
  return (
    <Page
      title="Add a video"
      lead="It is fetched, checked and stored ahead of any backlog. You may leave this page meanwhile."
      narrow
    >
      <RequestForm />
      {id && <FollowedRequest id={id} />}
      <Section title="Latest requests">
        <List list={recent} empty={<Empty icon={Inbox} title="Nothing has been asked for yet" />}>
          {(requests) => (
            <Table
              label="Latest requests"
              rows={requests}
              keyOf={(request) => request.id}
              columns={{
                Video: (request) => (
                  <Link href={withQuery('/request', { id: request.id })}>
                    <bdi>{request.title ?? request.url}</bdi>
                  </Link>
                ),
                State: ({ state }) => <StateBadge state={state} />,
                Asked: ({ createdAt }) => <When at={createdAt} />,
              }}
            />
          )}
        </List>
      </Section>
    </Page>
  );
}
