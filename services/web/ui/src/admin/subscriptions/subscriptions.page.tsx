import { Plus, Rss } from 'lucide-react';
import { Link } from 'wouter';
import type { ListSubscriptions, ReplyOf, SubscriptionView } from '#libs/contracts';
import { withQuery } from '../../api/address';
import { useList } from '../../api/queries';
import { LinkButton } from '../../kit/button';
import { Fault } from '../../kit/fault';
import { number, siteName } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { Page } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';
import { describeRules } from './selection';
import { SubscriptionActions } from './subscription-actions';

export function SubscriptionsPage() {
  const subscriptions = useList<ReplyOf<typeof ListSubscriptions>>(
    '/subscriptions',
    { limit: 50 },
    { everyMs: 3_000 },
  );
  const add = (
    <LinkButton look="primary" icon={Plus} to="/admin/subscriptions/new">
      New subscription
    </LinkButton>
  );
  const empty = (
    <Empty icon={Rss} title="No subscriptions yet">
      Follow a channel or a playlist, and its videos are archived as they appear.
    </Empty>
  );
  return (
    <Page title="Subscriptions" actions={add}>
      <List list={subscriptions} empty={empty}>
        {(rows) => (
          <Table
            label="Subscriptions"
            rows={rows}
            keyOf={({ id }) => id}
            columns={{
              Source: ({ id, title, site, kind, rules }) => (
                <>
                  <Link href={withQuery('/admin/subscriptions/edit', { id })}>
                    <strong>
                      <bdi>{title}</bdi>
                    </strong>
                  </Link>
                  <div className="muted small">
                    {siteName(site)} {kind}: {describeRules(rules)}
                  </div>
                </>
              ),
              Videos: ({ videos: { archived, pending, failed } }) => (
                <>
                  {number(archived)} archived
                  <div className="dotted muted small">
                    {pending > 0 && <span>{number(pending)} to come</span>}
                    {failed > 0 && <span>{number(failed)} failed</span>}
                  </div>
                </>
              ),
              Status: (subscription) => <Status subscription={subscription} />,
            }}
            actions={(subscription) => <SubscriptionActions subscription={subscription} />}
          />
        )}
      </List>
    </Page>
  );
}

function Status({
  subscription: { paused, listing, pushed, error, checkedAt, nextCheckAt },
}: {
  subscription: SubscriptionView;
}) {
  if (paused) return <Badge>Paused</Badge>;
  const badge = listing ? (
    <Badge tone="busy">Listing</Badge>
  ) : (
    <Badge tone="good">{pushed ? 'Following, by push' : 'Following'}</Badge>
  );
  return (
    <>
      {error ? <Badge tone="bad">Check failed</Badge> : badge}
      {error && (
        <div className="small">
          <Fault error={error} />
        </div>
      )}
      <div className="dotted muted small">
        {checkedAt && (
          <span>
            checked <When at={checkedAt} />
          </span>
        )}
        {nextCheckAt && !listing && (
          <span>
            next <When at={nextCheckAt} />
          </span>
        )}
      </div>
    </>
  );
}
