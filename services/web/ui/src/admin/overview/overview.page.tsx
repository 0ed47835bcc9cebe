import './overview.css';
import { ChartColumn } from 'lucide-react';
import { useState } from 'react';

import type {
  DayFigures,
  DripView,
  ListDeadLetters,
  ListRequests,
  ReplyOf,
  ReportPage,
  RequestState,
} from '#libs/contracts';
import { useApi, useList } from '../../api/queries';
import { bytes, number } from '../../kit/format';

import { Page, Section, Tabs } from '../../kit/page';
import { Empty, List, Loaded } from '../../kit/states';
import { Chart } from './chart';
import { CopyCounts, CopyTroubles } from './copies';
import { Lapses } from './lapses';
import { Tile } from './tile';
import { Warnings } from './warnings';

const PERIODS = [
  { value: '30', text: '30 days' },
  { value: '90', text: '90 days' },
  { value: '365', text: 'Year' },
];

const LIVE = { everyMs: 5_000 };

export function OverviewPage() {
  return (
    <Page title="Overview">
      <CopyTroubles />
      <Lapses />
      <Tiles />
      <CopyCounts />
      <Warnings />
      <History />
    </Page>
  );
}

function Tiles() {
  const requests = useApi<ReplyOf<typeof ListRequests>>('/requests', { limit: 1 }, LIVE);
  const reports = useApi<ReportPage>('/reports', { limit: 1 }, LIVE).data;
  const letters = useApi<ReplyOf<typeof ListDeadLetters>>('/dead-letters', { limit: 1 }, LIVE).data;
  const drip = useApi<DripView>('/drip', {}, LIVE).data;
  return (
    <Loaded query={requests} shape="line">
      {({ counts }) => {
        const inState = (...states: RequestState[]) =>
          states.reduce((sum, state) => sum + (counts[state] ?? 0), 0);
        return (
          <div className="tiles">
            <Tile
              to="/admin/queue"
              tone="busy"
              name="In progress"
              value={inState('downloading', 'transcoding', 'storing')}
            />
            <Tile
              to="/admin/queue?state=queued"
              name={drip?.paused ? 'Queued, drip paused' : 'Queued'}
              value={inState('queued')}
            />
            <Tile to="/admin/queue?state=parked" tone="warn" name="Parked" value={inState('parked')} />
            <Tile to="/admin/queue?state=failed" tone="bad" name="Failed" value={inState('failed')} />
            <Tile to="/admin/reports" tone="warn" name="Open reports" value={reports?.open} />
            <Tile to="/admin/dead-letters" tone="bad" name="Dead letters" value={letters?.total} />
          </div>
        );
      }}
    </Loaded>
  );
}

function History() {
  const [days, setDays] = useState('30');
  const history = useList<{ items: DayFigures[] }>(
    '/days',
    { days, visibility: 'any' },
    { keepPrevious: true },
  );
  const empty = (
    <Empty icon={ChartColumn} title="Nothing is archived yet">
      The charts begin with the first video.
    </Empty>
  );
  return (
    <Section
      title="Throughput and storage"
      actions={<Tabs label="Period" tabs={PERIODS} current={days} onChoose={setDays} />}
    >
      <List list={history} shape="featured" empty={empty}>
        {(items) => {
          const points = (read: (figures: DayFigures) => number) =>
            items.map((figures) => ({ day: figures.day, value: read(figures) }));
          return items.at(-1)?.totalVideos === 0 ? (
            empty
          ) : (
            <div className="columns">
              <Chart
                title="Videos archived"
                kind="bars"
                format={number}
                points={points(({ videos }) => videos)}
              />
              <Chart
                title="Hours archived"
                kind="bars"
                format={number}
                points={points(({ seconds }) => seconds / 3_600)}
              />
              <Chart
                title="Storage added"
                kind="bars"
                format={bytes}
                points={points((figures) => figures.bytes)}
              />
              <Chart
                title="Storage used"
                kind="area"
                format={bytes}
                points={points(({ totalBytes }) => totalBytes)}
              />
            </div>
          );
        }}
      </List>
    </Section>
  );
}
