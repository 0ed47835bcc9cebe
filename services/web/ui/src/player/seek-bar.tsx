import { type PointerEvent, useState } from 'react';
import type { Chapter } from '#libs/contracts';
import { clock } from '../kit/format';
import { bufferedUntil, seek, usePlayback } from './playback';

export const chapterAt = (chapters: readonly Chapter[], seconds: number) =>
  chapters.findLast(({ start }) => start <= seconds);

interface SeekBarProps {
  readonly media: HTMLVideoElement;
  readonly duration: number;
  readonly chapters: readonly Chapter[];
}

/** An invisible range input lies over the drawing, and brings dragging, touch and screen readers with it. */
export function SeekBar({ media, duration, chapters }: SeekBarProps) {
  const time = usePlayback(media, ({ currentTime }) => currentTime) ?? 0;
  const buffered = usePlayback(media, bufferedUntil) ?? 0;
  const [pointedAt, setPointedAt] = useState<number>();
  const percent = (seconds: number) => `${Math.min(100, (100 * seconds) / duration)}%`;

  function point({ clientX, currentTarget }: PointerEvent) {
    const { left, width } = currentTarget.getBoundingClientRect();
    setPointedAt(Math.min(1, Math.max(0, (clientX - left) / width)) * duration);
  }

  return (
    <div className="seek-bar">
      <div className="seek-track">
        <span className="seek-buffered" style={{ width: percent(buffered) }} />
        <span className="seek-played" style={{ width: percent(time) }} />
        {chapters.map(
          ({ start }, index) =>
            start > 0 && <span key={index} className="seek-chapter" style={{ left: percent(start) }} />,
        )}
      </div>
      <span className="seek-knob" style={{ left: percent(time) }} />
      <input
        type="range"
        aria-label="Seek"
        aria-valuetext={`${clock(time)} of ${clock(duration)}`}
        max={duration}
        step="any"
        value={time}
        onChange={({ target }) => seek(media, target.valueAsNumber)}
        onPointerMove={point}
        onPointerLeave={() => setPointedAt(undefined)}
      />
      {pointedAt !== undefined && (
        <span className="seek-tip" style={{ left: percent(pointedAt), translate: `-${percent(pointedAt)}` }}>
          <strong>{clock(pointedAt)}</strong> {chapterAt(chapters, pointedAt)?.title}
        </span>
      )}
    </div>
  );
}
