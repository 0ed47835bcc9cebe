import './videos.css';
import { Film } from 'lucide-react';
import { Link } from 'wouter';
import type { VideoCard, VideoPage } from '#libs/contracts';
import { useList } from '../../api/queries';
import { siteName } from '../../kit/format';
import { changeAddressQuery, useAddressQuery } from '../../kit/location';
import { Badge } from '../../kit/notice';
import { Page, Tabs } from '../../kit/page';
import { Empty, List } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';
import { WordFilter } from '../../kit/word-filter';
import { videoKey, watchPath } from '../../videos/links';
import { Picture } from '../../videos/thumbnail';
import { ModerationButtons } from './moderation';

const SHOWN = {
  value: 'shown',
  text: 'Shown',
  path: '/videos',
  visibility: 'visible',
  none: 'No videos are shown',
};
const VIEWS = [
  SHOWN,
  { value: 'hidden', text: 'Hidden', path: '/videos', visibility: 'hidden', none: 'No videos are hidden' },
  {
    value: 'unsubscribed',
    text: 'In no subscription',
    path: '/videos/unsubscribed',
    visibility: 'visible',
    none: 'Every video belongs to a subscription',
  },
];

export function VideosPage() {
  const { view: wanted, q } = useAddressQuery();
  const { value, path, visibility, none } = VIEWS.find((view) => view.value === wanted) ?? SHOWN;
  const videos = useList<VideoPage>(path, { q, visibility, limit: 30 }, { keepPrevious: true });
  return (
    <Page title="Videos" lead="Tag, hide and delete.">
      <div className="row spread">
        <Tabs
          label="Which videos"
          tabs={VIEWS}
          current={value}
          onChoose={(view) => changeAddressQuery({ view })}
        />
        <WordFilter label="Find a video" />
      </div>
      <List list={videos} empty={<Empty icon={Film} title={q ? 'No videos match' : none} />}>
        {(rows) => (
          <Table
            label="Videos"
            rows={rows}
            keyOf={videoKey}
            columns={{
              Video: (video) => <Name video={video} />,
              Tags: ({ tags }) => (
                <div className="row">
                  {tags.map((tag) => (
                    <Badge key={tag} tone="warn">
                      {tag}
                    </Badge>
                  ))}
                </div>
              ),
              Archived: ({ archivedAt }) => <When at={archivedAt} />,
            }}
            actions={(video) => <ModerationButtons video={video} />}
          />
        )}
      </List>
    </Page>
  );
}

function Name({ video }: { video: VideoCard }) {
  return (
    <div className="video-name">
      <div className="thumbnail">
        <Picture video={video} />
      </div>
      <div>
        <Link href={watchPath(video)}>
          <strong>
            <bdi>{video.title}</bdi>
          </strong>
        </Link>
        <div className="muted small">{video.channel?.name ?? siteName(video.site)}</div>
      </div>
    </div>
  );
}
