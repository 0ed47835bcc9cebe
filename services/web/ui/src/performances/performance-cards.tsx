import type { PerformanceCard } from '#libs/contracts';
import { clock } from '../kit/format';
import { Card, CardList, type Layout } from '../videos/cards';
import { videoKey } from '../videos/links';
import { SongDownload } from './song-download';

export const performanceKey = ({ video, index }: PerformanceCard) => `${videoKey(video)}/${index}`;

/** Each opens its video at the song. */
export function PerformanceCards({
  performances,
  layout,
}: {
  performances: readonly PerformanceCard[];
  layout: Layout;
}) {
  return (
    <CardList layout={layout}>
      {performances.map((performance) => {
        const { video, index, title, start, end, isCover } = performance;
        return (
          <Card key={performanceKey(performance)} video={video} query={{ t: start }}>
            <div className="performance">
              <span className="dotted muted small">
                <bdi>{title}</bdi>
                <span>{isCover ? 'Cover' : `${clock(start)} to ${clock(end)}`}</span>
              </span>
              <SongDownload video={video} index={index} title={title} />
            </div>
          </Card>
        );
      })}
    </CardList>
  );
}
