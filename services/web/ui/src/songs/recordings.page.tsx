import { AudioLines } from 'lucide-react';
import { Link } from 'wouter';
import type { SameRecording, VideoSummary } from '#libs/contracts';
import { withQuery } from '../api/address';
import { useList } from '../api/queries';
import { clock } from '../kit/format';
import { Page } from '../kit/page';
import { Empty, List } from '../kit/states';
import { Table } from '../kit/table';

export function RecordingsPage() {
  const pairs = useList<{ items: SameRecording[]; next: string | null }>('/songs/recordings');
  const empty = (
    <Empty icon={AudioLines} title="No two archived videos hold the same recording">
      Each video is compared by its sound as it is archived.
    </Empty>
  );
  return (
    <Page title="Same recordings" lead="Archived videos that sound the same, whatever their titles.">
      <List list={pairs} empty={empty}>
        {(items) => (
          <Table
            label="Same recordings"
            rows={items}
            keyOf={({ videos }) => videos.map(({ site, id }) => `${site} ${id}`).join()}
            columns={{
              Video: ({ videos }) => <VideoLink {...videos[0]} />,
              'Sounds the same as': ({ videos }) => <VideoLink {...videos[1]} />,
              Agreement: ({ agreement, whole }) =>
                `${Math.floor(agreement * 100)}%${whole ? '' : ', cut differently'}`,
            }}
          />
        )}
      </List>
    </Page>
  );
}

function VideoLink({ site, id, title, channel, duration }: VideoSummary) {
  return (
    <>
      <Link className="link" href={withQuery('/watch', { v: id, site })} dir="auto">
        {title}
      </Link>
      <div className="muted small">{[channel?.name, clock(duration)].filter(Boolean).join(' · ')}</div>
    </>
  );
}
