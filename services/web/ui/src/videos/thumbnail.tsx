import './thumbnail.css';
import { AudioLines, Check, EyeOff, Ghost, Star } from 'lucide-react';
import { useState } from 'react';
import type { SourceStatus, VideoCard } from '#libs/contracts';
import { local } from '../api/root';
import { clock } from '../kit/format';
import { useMarks } from '../people/marks';
import { colourOf } from './hue';

export const isGone = (status: SourceStatus) => status === 'gone' || status === 'private';

export function Picture({ video: { id, thumbnailUrl } }: { video: VideoCard }) {
  const [broken, setBroken] = useState<string>();
  if (thumbnailUrl && thumbnailUrl !== broken) {
    return (
      <img
        className="picture"
        src={local(thumbnailUrl)}
        alt=""
        loading="lazy"
        onError={() => setBroken(thumbnailUrl)}
      />
    );
  }
  return (
    <span className="picture" style={{ background: colourOf(id, 0.4) }}>
      <AudioLines />
    </span>
  );
}

export function Thumbnail({ video }: { video: VideoCard }) {
  const { position, watched, favourite } = useMarks(video);
  return (
    <div className="thumbnail">
      <Picture video={video} />
      <div className="thumbnail-flags">
        {isGone(video.sourceStatus) && (
          <span>
            <Ghost /> Gone
          </span>
        )}
        {video.visibility === 'hidden' && (
          <span>
            <EyeOff /> Hidden
          </span>
        )}
        {watched && (
          <span>
            <Check /> Watched
          </span>
        )}
        {favourite && (
          <span>
            <Star fill="currentColor" /> <span className="unseen">Favourite</span>
          </span>
        )}
      </div>
      <span className="thumbnail-length">{clock(Math.round(video.duration))}</span>
      {position !== null && (
        <span className="thumbnail-watched" style={{ width: `${(100 * position) / video.duration}%` }} />
      )}
    </div>
  );
}
