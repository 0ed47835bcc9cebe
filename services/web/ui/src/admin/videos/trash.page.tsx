import { ArchiveRestore, Trash2 } from 'lucide-react';
import type { DeletedVideo, ListDeletions, ReplyOf } from '#libs/contracts';
import { api } from '../../api/client';
import { useList } from '../../api/queries';
import { ActionButton } from '../../kit/button';
import { FormButton } from '../../kit/dialog';
import { changeAddressQuery, useAddressQuery } from '../../kit/location';
import { Page, Tabs } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';
import { videoPath } from '../../videos/links';
import { restore } from './moderation';

const STAGES = [
  { value: 'trash', text: 'In the trash' },
  { value: 'purged', text: 'Purged' },
];

const NOTHING: Partial<Record<string, string>> = {
  trash: 'The trash is empty',
  purged: 'Nothing has been purged',
};

export function TrashPage() {
  // Other pages link to one video here, whichever stage it is in.
  const { site, videoId, stage = videoId ? '' : 'trash' } = useAddressQuery();
  const setStage = (chosen: string) =>
    changeAddressQuery({ stage: chosen, site: undefined, videoId: undefined });
  const deletions = useList<ReplyOf<typeof ListDeletions>>('/trash', { stage, site, videoId });
  return (
    <Page
      title="Trash"
      lead="A deleted video can be restored until its files are purged. After that it is remembered, so that nothing fetches it again."
    >
      <Tabs label="Stage" tabs={STAGES} current={stage} onChoose={setStage} />
      <List
        list={deletions}
        empty={<Empty icon={Trash2} title={NOTHING[stage] ?? 'This video is not deleted'} />}
      >
        {(rows) => (
          <Table
            label="Deleted videos"
            rows={rows}
            keyOf={({ site, videoId }) => `${site}/${videoId}`}
            columns={{
              Video: ({ title, reason }) => (
                <>
                  <strong>
                    <bdi>{title}</bdi>
                  </strong>
                  <div className="muted small">{reason}</div>
                </>
              ),
              Deleted: ({ at, by }) => (
                <>
                  <When at={at} />
                  <div className="muted small">{by && `by ${by}`}</div>
                </>
              ),
              Purge: ({ purgeAfter, purgedAt }) => <When at={purgedAt ?? purgeAfter} />,
            }}
            actions={(video) => <Actions video={video} />}
          />
        )}
      </List>
    </Page>
  );
}

function Actions({ video: { site, videoId: id, title, reason, purgedAt } }: { video: DeletedVideo }) {
  if (purgedAt)
    return (
      <ActionButton
        small
        text="Allow again"
        run={() => restore({ site, id })}
        done="The video can be archived again."
      />
    );
  return (
    <>
      <ActionButton
        small
        icon={ArchiveRestore}
        text="Restore"
        run={() => restore({ site, id })}
        done="The video is restored."
      />
      <FormButton
        small
        icon={Trash2}
        text="Purge"
        title="Purge this video now"
        submit="Purge"
        grave
        run={() => api.delete(videoPath({ site, id }), { reason, purge: true })}
        done="The files are removed."
      >
        <p>
          The files of{' '}
          <strong>
            <bdi>{title}</bdi>
          </strong>{' '}
          are removed. This cannot be undone.
        </p>
      </FormButton>
    </>
  );
}
