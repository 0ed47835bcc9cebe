import { useEffect } from 'react';
import type { VideoRef } from '../videos/links';
import { positionIn, rememberPosition } from '../videos/positions';
import { seek } from './playback';

/** Starts a source at `startAt`, or else where this browser left off, and remembers how far it gets. */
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
    const start = () => {
      // A file's first frame is seldom at exactly 0.
      const position = startAt ?? (media.currentTime < 1 ? positionIn({ site, id }) : undefined);
      if (position !== undefined && position < media.duration) seek(media, position);
      media.addEventListener('timeupdate', remember, { signal });
    };

    if (media.readyState > media.HAVE_NOTHING && media.currentSrc.endsWith(source)) start();
    else media.addEventListener('loadedmetadata', start, { once: true, signal });
    return () => stop.abort();
  }, [media, site, id, source, startAt]);
}
