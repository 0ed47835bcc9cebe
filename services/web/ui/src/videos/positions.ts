import { Remembered, useStore } from '../kit/store';
import { videoKey, type VideoRef } from './links';

const MOST_REMEMBERED = 500;
const LEAST_SECONDS = 3;
/** Whoever stops in the closing credits has finished. */
const FINISHED = 0.95;

/** Where this browser left off in each video, the latest last. */
const positions = new Remembered<Record<string, number>>('positions', {});

export function positionIn(video: VideoRef): number | undefined {
  return positions.get()[videoKey(video)];
}

export function usePositionIn(video: VideoRef): number | undefined {
  return useStore(positions)[videoKey(video)];
}

export function rememberPosition(video: VideoRef, seconds: number, duration: number): void {
  const key = videoKey(video);
  const kept = Object.entries(positions.get()).filter(([other]) => other !== key);
  if (seconds >= LEAST_SECONDS && seconds < duration * FINISHED) kept.push([key, Math.floor(seconds)]);
  positions.set(Object.fromEntries(kept.slice(-MOST_REMEMBERED)));
}
