import { useEffect } from 'react';
import { isFirstArrival } from '../kit/location';
import type { VideoRef } from '../videos/links';
import { positionIn, rememberPosition } from '../videos/positions';
import { play, seek } from './playback';

export interface Start {
  /** The time that the address names. It holds on arriving, and not on coming back. */
  readonly at?: number;
  /** Plays from the beginning, and leaves the viewer's place as it is, as the radio does. */
  readonly inPassing: boolean;
}

/**
 * Plays a source from where the viewer left off, and remembers how far it gets.
 * The `autoplay` attribute would let its opening sound before the seek.
 */
export function useResume(
  media: HTMLVideoElement | null,
  { site, id }: VideoRef,
  source: string,
  { at, inPassing }: Start,
) {
  useEffect(() => {
    if (!media) return undefined;
    const stop = new AbortController();
    const { signal } = stop;
    let reached: number | undefined;

    const remember = () => {
      const second = Math.floor(media.currentTime);
      if (second === reached || media.readyState === media.HAVE_NOTHING) return;
      reached = second;
      if (!inPassing) rememberPosition({ site, id }, media.currentTime, media.duration);
    };
    const goTo = (position: number | undefined) => {
      if (position !== undefined && position < media.duration) seek(media, position);
      media.addEventListener('timeupdate', remember, { signal });
    };
    const named = () => (at !== undefined && isFirstArrival() ? at : undefined);
    const start = () => {
      // A source that is loaded again after a fault goes on from where it broke off.
      goTo(reached ?? named() ?? (inPassing ? 0 : positionIn({ site, id })));
      play(media);
    };

    media.addEventListener('loadedmetadata', start, { signal });
    if (media.readyState > media.HAVE_NOTHING && media.currentSrc.endsWith(source)) goTo(named());
    return () => stop.abort();
  }, [media, site, id, source, at, inPassing]);
}
