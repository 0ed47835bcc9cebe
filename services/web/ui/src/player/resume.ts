import { useEffect } from 'react';
import type { MarkChanges } from '#libs/contracts';
import { isFirstArrival } from '../kit/location';
import { changeMarks, placeIn } from '../people/marks';
import type { VideoRef } from '../videos/links';
import { play, seek } from './playback';

const LEAST_SECONDS = 3;
/** Whoever stops in the closing credits has finished. */
const FINISHED = 0.95;
const SAVE_EVERY_MS = 5_000;

export interface Start {
  /** The time that the address names. It holds on arriving, and not on coming back. */
  readonly at?: number;
  /** Plays from the beginning, and leaves the viewer's marks as they are, as the radio does. */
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
    const place = inPassing ? undefined : placeIn({ site, id });
    const isLoaded = () => media.readyState > media.HAVE_NOTHING && media.currentSrc.endsWith(source);
    const named = () => (at !== undefined && isFirstArrival() ? at : undefined);
    const note = inPassing ? undefined : keepPlace({ site, id }, media, signal);
    let reached: number | undefined;

    const follow = () => {
      const second = Math.floor(media.currentTime);
      if (second === reached || !isLoaded()) return;
      reached = second;
      note?.(marksAt(media));
    };
    const goTo = (position: number | undefined) => {
      if (position !== undefined && position < media.duration) seek(media, position);
      reached = Math.floor(media.currentTime);
      for (const name of ['timeupdate', 'seeking']) media.addEventListener(name, follow, { signal });
    };
    const start = async () => {
      // A source that is loaded again after a fault goes on from where it broke off.
      const position = reached ?? named() ?? (await place);
      if (signal.aborted) return;
      goTo(position);
      play(media);
    };

    media.addEventListener('loadedmetadata', () => void start(), { signal });
    if (isLoaded()) goTo(named());
    return () => stop.abort();
  }, [media, site, id, source, at, inPassing]);
}

function marksAt({ currentTime, duration }: HTMLVideoElement): MarkChanges {
  if (currentTime >= duration * FINISHED) return { watched: true };
  return { position: currentTime >= LEAST_SECONDS ? Math.floor(currentTime) : null };
}

/** Saves what it is last told: every few seconds, and at each stop. A tab that rests saves nothing over another's place. */
function keepPlace(video: VideoRef, media: HTMLVideoElement, signal: AbortSignal) {
  let unsaved: MarkChanges | undefined;
  let underWay = 0;

  const save = (isLeaving = false) => {
    const marks = unsaved;
    // Dragging the bar seeks faster than a server answers.
    if (!marks || (underWay > 0 && !isLeaving && !signal.aborted)) return;
    unsaved = undefined;
    underWay++;
    void changeMarks(video, marks, isLeaving)
      .finally(() => underWay--)
      .then(
        () => media.paused && save(),
        () => (unsaved ??= marks),
      );
  };
  const timer = setInterval(save, SAVE_EVERY_MS);
  for (const name of ['pause', 'seeked']) media.addEventListener(name, () => save(), { signal });
  addEventListener('pagehide', () => save(true), { signal });
  document.addEventListener('visibilitychange', () => save(true), { signal });
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    save();
  });
  return (marks: MarkChanges) => void (unsaved = marks);
}
