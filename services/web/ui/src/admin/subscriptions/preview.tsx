import { ListVideo } from 'lucide-react';
import { useState } from 'react';
import type { ListingView, ListListingEntries, Outcome, ReplyOf } from '#libs/contracts';
import { path } from '../../api/address';
import { useApi, useList } from '../../api/queries';
import { Fault } from '../../kit/fault';
import { clock } from '../../kit/format';
import { Badge, Notice, ProgressBar, type Tone } from '../../kit/notice';
import { Tabs } from '../../kit/page';
import { Empty, List, Loaded } from '../../kit/states';
import { Table } from '../../kit/table';

const OUTCOMES: Record<Outcome, { text: string; tone: Tone }> = {
  queued: { text: 'Taken', tone: 'good' },
  skipped: { text: 'Skipped', tone: 'plain' },
  known: { text: 'Known', tone: 'busy' },
  unavailable: { text: 'Unavailable', tone: 'warn' },
  bad: { text: 'Unreadable', tone: 'bad' },
};

const isOver = ({ state }: ListingView) => state === 'done' || state === 'failed';

/** A dry run of a source under some rules, as it comes in. */
export function Preview({ id }: { id: string }) {
  const listing = useApi<ListingView>(path`/listings/${id}`, {}, { everyMs: 700, until: isOver });
  return <Loaded query={listing}>{(view) => <Entries listing={view} />}</Loaded>;
}

function Entries({ listing }: { listing: ListingView }) {
  const { id, tally, error } = listing;
  const [outcome, setOutcome] = useState('');
  const counts: Partial<Record<string, number>> = tally;
  const seen = Object.values(tally).reduce((sum, each) => sum + each, 0);
  const entries = useList<ReplyOf<typeof ListListingEntries>>(
    path`/listings/${id}/entries`,
    { outcome, limit: 25 },
    { enabled: seen > 0 || isOver(listing), revision: seen, keepPrevious: true },
  );
  const tabs = Object.entries(OUTCOMES)
    .filter(([value]) => counts[value])
    .map(([value, { text }]) => ({ value, text, count: counts[value] }));
  return (
    <>
      {!isOver(listing) && <ProgressBar label="Listing the source" />}
      {error && (
        <Notice tone={isOver(listing) ? 'bad' : 'warn'}>
          <Fault error={error} />
        </Notice>
      )}
      {seen > 0 && (
        <Tabs
          label="Verdict"
          tabs={[{ value: '', text: 'All', count: seen }, ...tabs]}
          current={outcome}
          onChoose={setOutcome}
        />
      )}
      {(seen > 0 || !error) && (
        <List list={entries} empty={<Empty icon={ListVideo} title="The source lists no videos" />}>
          {(rows) => (
            <Table
              label="Preview"
              rows={rows}
              keyOf={({ videoId }) => videoId}
              columns={{
                Video: ({ title, videoId, reason }) => (
                  <>
                    <bdi>{title ?? videoId}</bdi>
                    <div className="muted small">{reason}</div>
                  </>
                ),
                Length: ({ duration }) => (duration === null ? '–' : clock(duration)),
                Verdict: (row) => (
                  <Badge tone={OUTCOMES[row.outcome].tone}>{OUTCOMES[row.outcome].text}</Badge>
                ),
              }}
            />
          )}
        </List>
      )}
    </>
  );
}
