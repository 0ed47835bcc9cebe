import { Link } from 'wouter';
import { ApiError } from '../api/client';
import { commandsIn, type Labels, plainly } from '../api/wording';
import { useMay } from '../session/session';
import { trashPath } from '../videos/links';

/** The admin's page that does what a command would. */
function pageFor([command, , video = '']: string[]): readonly [name: string, path: string] | undefined {
  const [site = '', ...id] = video.split('/');
  const pages = {
    trash: ['Allow again', trashPath({ site, id: id.join('/') })],
    subscribe: ['Subscribe to it', '/admin/subscriptions/new'],
    subscriptions: ['Subscriptions', '/admin/subscriptions'],
    cookies: ['Add cookies', '/admin/cookies'],
    verify: ['Verify the archive', '/admin/upkeep'],
    'update-ytdlp': ['Update yt-dlp', '/admin/upkeep'],
  } as const;
  return Object.entries(pages).find(([name]) => name === command)?.[1];
}

/** Any error that the server worded. Where it advises a command, an admin gets a link to the page for that. */
export function Fault({ error, labels }: { error: { message: string }; labels?: Labels }) {
  const said = error instanceof ApiError ? error.detail : error.message;
  const page = useMay('admin') && commandsIn(said).map(pageFor).find(Boolean);
  return (
    <>
      {plainly(said, labels)}{' '}
      {page && (
        <Link className="link" href={page[1]}>
          {page[0]}
        </Link>
      )}
    </>
  );
}
