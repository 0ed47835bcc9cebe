import { Plus, Trash2, VideoOff } from 'lucide-react';
import type { ListDeletions, ReplyOf } from '#libs/contracts';
import { withQuery } from '../api/address';
import { useApi } from '../api/queries';
import { LinkButton } from '../kit/button';
import { moment } from '../kit/format';
import { Page } from '../kit/page';
import { Empty, Loading } from '../kit/states';
import { useMay } from '../session/session';
import { trashPath } from '../videos/links';

/** Only an admin learns that a video was deleted. To others it is one that is not here. */
export function NotArchived({ id = '', site }: { id?: string; site?: string }) {
  const [mayRequest, isAdmin] = [useMay('queuer'), useMay('admin')];
  const deletions = useApi<ReplyOf<typeof ListDeletions>>(
    '/trash',
    { site, videoId: id },
    { enabled: isAdmin && id !== '' },
  );
  const [deleted] = deletions.data?.items ?? [];
  if (deletions.isLoading) return <Loading />;

  if (deleted) {
    const allow = <LinkButton to={trashPath({ site: deleted.site, id })}>Allow again</LinkButton>;
    return (
      <Page title={deleted.title} narrow>
        <Empty icon={Trash2} title="This video was purged" action={allow}>
          It was deleted on {moment(deleted.at)}
          {deleted.by && ` by ${deleted.by}`}: <q>{deleted.reason}</q>. Nothing fetches it until you allow it.
        </Empty>
      </Page>
    );
  }
  const isOnYouTube = (site ?? 'youtube') === 'youtube' && /^[\w-]{11}$/.test(id);
  const url = isOnYouTube ? `https://www.youtube.com/watch?v=${id}` : undefined;
  const request = mayRequest && (
    <LinkButton look="primary" icon={Plus} to={withQuery('/request', { url })}>
      Ask for it
    </LinkButton>
  );
  return (
    <Page title="Video not found" narrow>
      <Empty icon={VideoOff} title="This video is not in the archive" action={request}>
        It has not been archived yet, or it has been removed.
      </Empty>
    </Page>
  );
}
