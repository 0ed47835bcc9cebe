import { memo, type ReactNode, useEffect, useRef } from 'react';
import { clock } from '../kit/format';
import { usePlayback } from '../player/playback';

export interface Cue {
  readonly start: number;
  readonly title: string;
  readonly beside?: ReactNode;
}

interface CueListProps {
  readonly cues: readonly Cue[];
  readonly media: HTMLVideoElement | null;
  readonly onSeek: (seconds: number) => void;
}

/** Songs, chapters or lines of a transcript. It follows the video, unless someone is reading in it. */
export const CueList = memo(function CueList({ cues, media, onSeek }: CueListProps) {
  const current = usePlayback(media, ({ currentTime }) =>
    cues.findLastIndex(({ start }) => start <= currentTime),
  );
  const list = useRef<HTMLOListElement>(null);

  useEffect(() => {
    const line = list.current?.children[current ?? 0];
    if (!(line instanceof HTMLElement) || list.current?.matches(':hover, :has(:focus-visible)')) return;
    list.current?.scrollTo({ top: line.offsetTop - 2 * line.offsetHeight });
  }, [current]);

  return (
    <ol ref={list} className="cues">
      {cues.map(({ start, title, beside }, index) => (
        <li key={index}>
          <button aria-current={index === current} onClick={() => onSeek(start)}>
            <span>{clock(start)}</span> <bdi>{title}</bdi>
          </button>
          {beside}
        </li>
      ))}
    </ol>
  );
});
