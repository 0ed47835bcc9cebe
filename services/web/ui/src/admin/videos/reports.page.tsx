import './videos.css';
import { Check, Flag } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import type { ReportPage, ReportStatus, ReportView } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { ActionButton } from '../../kit/button';
import { capital } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { Page, Tabs } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { When } from '../../kit/time';
import { watchPath } from '../../videos/links';
import { REPORT_REASONS } from '../../watch/report-button';

const STATUSES: readonly ReportStatus[] = ['open', 'resolved', 'dismissed'];

export function ReportsPage() {
  const [status, setStatus] = useState<ReportStatus>('open');
  const reports = useList<ReportPage>('/reports', { status });
  const tabs = STATUSES.map((value) => ({
    value,
    text: capital(value),
    count: value === 'open' ? reports.first?.open : undefined,
  }));
  return (
    <Page title="Reports" lead="What viewers say is wrong with a video. Hide or delete it from its own page.">
      <Tabs label="Status" tabs={tabs} current={status} onChoose={setStatus} />
      <List list={reports} empty={<Empty icon={Flag} title={`No ${status} reports`} />}>
        {(items) => (
          <ul className="stack">
            {items.map((report) => (
              <Report key={report.id} report={report} />
            ))}
          </ul>
        )}
      </List>
    </Page>
  );
}

function Report({
  report: { id, site, videoId, title, reason, message, contact, reportedBy, status, createdAt },
}: {
  report: ReportView;
}) {
  const mark = (as: ReportStatus) => ({
    small: true,
    run: () => api.patch(path`/reports/${id}`, { status: as }),
    done: `The report is ${as}.`,
  });
  return (
    <li className="panel stack">
      <div className="row spread">
        <Link href={watchPath({ site, id: videoId })}>
          <strong>
            <bdi>{title}</bdi>
          </strong>
        </Link>
        <Badge tone="warn">{REPORT_REASONS[reason]}</Badge>
      </div>
      {message && (
        <p className="report-message" dir="auto">
          {message}
        </p>
      )}
      <div className="row spread">
        <div className="dotted muted small">
          <bdi>{reportedBy ?? 'A visitor'}</bdi>
          {contact && <bdi>{contact}</bdi>}
          <When at={createdAt} />
        </div>
        {status === 'open' ? (
          <div className="row">
            <ActionButton {...mark('resolved')} icon={Check} text="Resolve" />
            <ActionButton {...mark('dismissed')} look="quiet" text="Dismiss" />
          </div>
        ) : (
          <ActionButton {...mark('open')} text="Reopen" />
        )}
      </div>
    </li>
  );
}
