import { Flame } from 'lucide-react';
import type { PointerEvent } from 'react';
import type { ChatActivity } from '#libs/contracts';
import { clock, count } from '../kit/format';
import { usePlayback } from '../player/playback';

interface StripProps {
  readonly activity: ChatActivity;
  readonly media: HTMLVideoElement | null;
  readonly onSeek: (seconds: number) => void;
}

/** How busy the chat is along the video. The picture takes a pointer, and its peaks are buttons too. */
export function ActivityStrip({ activity: { counts, step, busiest }, media, onSeek }: StripProps) {
  const playing = usePlayback(media, ({ currentTime }) => Math.floor(currentTime / step)) ?? 0;
  const most = Math.max(1, ...counts);

  function seekTo({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    onSeek(Math.floor(((clientX - left) / width) * counts.length) * step);
  }

  return (
    <div className="chat-strip">
      <svg viewBox={`0 0 ${counts.length} 1`} preserveAspectRatio="none" aria-hidden onPointerUp={seekTo}>
        {counts.map((messages, at) => {
          const height = Math.max(0.04, messages / most);
          return (
            <rect key={at} x={at} y={1 - height} width={0.85} height={height} data-played={at <= playing} />
          );
        })}
      </svg>
      {busiest.length > 0 && (
        <fieldset aria-label="Busiest moments">
          <Flame />
          {busiest
            .toSorted((a, b) => a.start - b.start)
            .map(({ start, messages }) => (
              <button
                key={start}
                className="link"
                title={count(messages, 'message')}
                onClick={() => onSeek(start)}
              >
                {clock(start)}
              </button>
            ))}
        </fieldset>
      )}
    </div>
  );
}
