import './watch.css';
import { Download } from 'lucide-react';
import { lazy, Suspense, useCallback, useState } from 'react';
import { Link, Redirect } from 'wouter';
import type { VideoDetail } from '#libs/contracts';
import { isKind } from '#libs/formats';
import { withQuery } from '../api/address';
import { isMissing } from '../api/client';
import { useApi } from '../api/queries';
import { Avatar } from '../channels/avatar';
import { LinkButton } from '../kit/button';
import { Subject } from '../kit/dialog';
import { day, siteName } from '../kit/format';
import { navigate, useAddressQuery } from '../kit/location';
import { Badge } from '../kit/notice';
import { useTitle } from '../kit/page';
import { Loaded } from '../kit/states';
import { MarkButton } from '../people/mark-buttons';
import { KeysButton } from '../player/keys';
import { play, seek } from '../player/playback';
import { downloadUrl, mediaIn, Player } from '../player/player';
import { tracksOf } from '../player/subtitles';
import { parseTime } from '../player/timestamps';
import { useMay } from '../session/session';
import { channelPath, videoKey } from '../videos/links';
import { isGone } from '../videos/thumbnail';
import { Contents } from './contents';
import { Description } from './description';
import { NotArchived } from './not-archived';
import { usePlayOn } from './play-on';
import { ArchiveRecord } from './record';
import { ReportButton } from './report-button';
import { ShareButton } from './share-button';
import { UpNext, useUpNext } from './up-next';
import { Versions } from './versions';

const ChatReplay = lazy(() => import('../chat/chat-replay'));
const Comments = lazy(() => import('../chat/comments'));
const Moderation = lazy(() => import('../admin/videos/moderation'));

export function WatchPage() {
  const { v: id, site, radio, channel, tag } = useAddressQuery();
  const video = useApi<VideoDetail>(
    '/videos/find',
    { id, site },
    { enabled: Boolean(id), keepPrevious: true },
  );
  // It was hidden or deleted after the radio had picked it.
  if (radio && isMissing(video.error)) return <Redirect replace to={withQuery('/radio', { channel, tag })} />;
  if (!id || isMissing(video.error)) return <NotArchived id={id} site={site} />;
  return (
    <Loaded query={video} shape="player">
      {(found) => (
        <Subject value={videoKey(found)}>
          <Watch video={found} />
        </Subject>
      )}
    </Loaded>
  );
}

function Watch({ video }: { video: VideoDetail }) {
  const { v, t = '', version: wanted } = useAddressQuery();
  const [media, setMedia] = useState<HTMLVideoElement | null>(null);
  const upNext = useUpNext(video);
  const { nextPath, isRadio } = upNext;
  const onStop = usePlayOn(video, media, upNext);
  const isAdmin = useMay('admin');
  const version = video.versions.find((each) => each.version === wanted) ?? video.versions[0];
  useTitle(video.title);

  const onSeek = useCallback(
    (seconds: number) => {
      if (!media) return;
      seek(media, seconds);
      play(media);
      media.scrollIntoView({ block: 'nearest' });
    },
    [media],
  );

  if (!version) return <NotArchived />;
  const onNext = nextPath ? () => navigate(nextPath) : undefined;
  const file = mediaIn(version);
  const hasChat = video.versions.some(({ files }) => files.some(isKind('chat')));
  // While the next video loads, the address is already that one's.
  const start = { at: v === video.id ? parseTime(t) : undefined, inPassing: isRadio };
  return (
    <div className="watch">
      <Player {...{ video, version, start, media, onNext, onStop }} mediaRef={setMedia} />
      <Suspense>{hasChat && <ChatReplay key={videoKey(video)} {...{ video, media, onSeek }} />}</Suspense>
      <div className="watch-head stack">
        <h1 lang={video.language ?? undefined}>
          <bdi>{video.title}</bdi>
        </h1>
        <div className="row spread">
          <Byline video={video} />
          <div className="row">
            <MarkButton video={video} mark="favourite" />
            <MarkButton video={video} mark="watched" />
            <ShareButton video={video} media={media} />
            {file && (
              <LinkButton icon={Download} href={downloadUrl(file)}>
                Download
              </LinkButton>
            )}
            <span className="watch-keys">
              <KeysButton />
            </span>
            <ReportButton video={video} />
          </div>
        </div>
        <Suspense>{isAdmin && <Moderation video={video} />}</Suspense>
        <Description key={videoKey(video)} video={video} onSeek={onSeek} />
      </div>
      <div className="watch-side stack">
        <Contents
          key={videoKey(video) + version.version}
          video={video}
          tracks={tracksOf(version.files)}
          media={media}
          onSeek={onSeek}
        />
        <UpNext video={video} upNext={upNext} />
      </div>
      <div className="watch-record stack">
        <Suspense>
          <Comments key={videoKey(video)} video={video} onSeek={onSeek} />
        </Suspense>
        <ArchiveRecord video={video} />
        <Versions versions={video.versions} playing={version} />
      </div>
    </div>
  );
}

function Byline({ video: { site, channel, uploadDate, sourceStatus } }: { video: VideoDetail }) {
  return (
    <div className="byline">
      {channel && <Avatar name={channel.name} />}
      <div>
        {channel && (
          <Link href={channelPath(site, channel.key)}>
            <strong>
              <bdi>{channel.name}</bdi>
            </strong>
          </Link>
        )}
        <div className="dotted muted small">
          <span>{siteName(site)}</span>
          {uploadDate && <time dateTime={uploadDate}>{day(uploadDate)}</time>}
        </div>
      </div>
      {isGone(sourceStatus) && <Badge tone="bad">Gone from the source</Badge>}
    </div>
  );
}
