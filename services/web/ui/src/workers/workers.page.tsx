import './workers.css';
import { Cpu } from 'lucide-react';
import type { WorkerList, WorkerView } from '#libs/contracts';
import { cache } from '../api/cache';
import { useEvents } from '../api/events';
import { useApi } from '../api/queries';
import { Badge, Notice, ProgressBar } from '../kit/notice';
import { Page } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { When } from '../kit/time';

export default function WorkersPage() {
  // The slow poll notices when the stream has gone quiet because the server is down.
  const workers = useApi<WorkerList>('/workers', {}, { everyMs: 10_000 });
  useEvents<WorkerList>('/workers/events', (list) => cache.setQueryData(['/workers', {}], list));
  const all = workers.data?.items;
  return (
    <Page
      title="Workers"
      lead={all && `${all.filter(({ online }) => online).length} of ${all.length} online`}
    >
      {all && workers.error && (
        <Notice tone="bad">This list may be out of date. {workers.error.message}</Notice>
      )}
      <Loaded query={workers}>
        {({ items }) =>
          items.length === 0 ? (
            <Empty icon={Cpu} title="No worker has reported yet">
              Each process, and each volunteer’s machine, appears here with its first heartbeat.
            </Empty>
          ) : (
            <ul className="workers">
              {items.map((worker) => (
                <Worker key={`${worker.service}/${worker.name}`} worker={worker} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Page>
  );
}

function Worker({ worker: { name, service, online, seenAt, status, jobs } }: { worker: WorkerView }) {
  return (
    <li className="panel worker" data-online={online}>
      <div className="worker-name">
        <strong>{name}</strong>
        <Badge>{service ?? 'volunteer'}</Badge>
      </div>
      <p className="muted">
        {online ? (
          status
        ) : (
          <>
            Offline, last seen <When at={seenAt} />
          </>
        )}
      </p>
      {jobs.map(({ job, title, fraction }, index) => (
        <div key={index} className="worker-job small">
          <span className="dotted">
            <code>{job}</code>
            {title && <bdi>{title}</bdi>}
          </span>
          <ProgressBar label={job} percent={fraction === null ? undefined : fraction * 100} />
        </div>
      ))}
    </li>
  );
}
