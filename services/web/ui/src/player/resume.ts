import { useEffect } from 'react';
import type { VideoRef } from '../videos/links';
import { positionIn, rememberPosition } from '../videos/positions';
import { play, seek } from './playback';

/**
 * Plays a source from `startAt`, or else from where this browser left off, and remembers how far it gets.
 * The `autoplay` attribute would let its opening sound before the seek.
 */
export function useResume(
  media: HTMLVideoElement | null,
  { site, id }: VideoRef,
  source: string,
  startAt?: number,
) {
  useEffect(() => {
    if (!media) return undefined;
    const stop = new AbortController();
    const { signal } = stop;
    let remembered = -1;

    const remember = () => {
      const second = Math.floor(media.currentTime);
      if (second === remembered || media.readyState === media.HAVE_NOTHING) return;
      remembered = second;
      rememberPosition({ site, id }, media.currentTime, media.duration);
    };
    const goTo = (position: number | undefined) => {
      if (position !== undefined && position < media.duration) seek(media, position);
      media.addEventListener('timeupdate', remember, { signal });
    };
    const start = () => {
      // A source that is loaded again after a fault goes on from where it broke off.
      goTo(remembered >= 0 ? remembered : (startAt ?? positionIn({ site, id })));
      play(media);
    };

    media.addEventListener('loadedmetadata', start, { signal });
    if (media.readyState > media.HAVE_NOTHING && media.currentSrc.endsWith(source)) goTo(startAt);
    return () => stop.abort();
  }, [media, site, id, source, startAt]);
}
