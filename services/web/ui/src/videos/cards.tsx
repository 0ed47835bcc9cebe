import './cards.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { VideoCard } from '#libs/contracts';
import type { Query } from '../api/address';
import { day, siteName } from '../kit/format';
import { channelPath, videoKey, watchPath } from './links';
import { Thumbnail } from './thumbnail';

interface CardProps {
  readonly video: VideoCard;
  /** More of its watch page's address. */
  readonly query?: Query;
  readonly title?: ReactNode;
  readonly children?: ReactNode;
}

export function Card({ video, query, title = video.title, children }: CardProps) {
  const { site, channel, uploadDate } = video;
  return (
    <li className="card">
      <Thumbnail video={video} />
      <div className="card-words">
        <Link className="card-title" href={watchPath(video, query)} title={video.title}>
          <bdi>{title}</bdi>
        </Link>
        <div className="card-byline dotted">
          {channel ? (
            <Link href={channelPath(site, channel.key)}>
              <bdi>{channel.name}</bdi>
            </Link>
          ) : (
            <span>{siteName(site)}</span>
          )}
          {uploadDate && <time dateTime={uploadDate}>{day(uploadDate)}</time>}
        </div>
        {children}
      </div>
    </li>
  );
}

export type Layout = 'grid' | 'shelf' | 'featured' | 'rows' | 'sidebar';

export function CardList({ layout, children }: { layout: Layout; children: ReactNode }) {
  return (
    <ul className="cards" data-layout={layout}>
      {children}
    </ul>
  );
}

export function Cards({
  videos,
  layout = 'grid',
  query,
}: {
  videos: readonly VideoCard[];
  layout?: Layout;
  query?: Query;
}) {
  return (
    <CardList layout={layout}>
      {videos.map((video) => (
        <Card key={videoKey(video)} video={video} query={query} />
      ))}
    </CardList>
  );
}
