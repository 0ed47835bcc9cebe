import { Remembered } from '../kit/store';

const MOST_REMEMBERED = 500;

/** Where a viewer who is not signed in left off in each video, by `videoKey`, the latest last. */
export const browserPlaces = new Remembered<Record<string, number>>('positions', {});

export function setBrowserPlace(key: string, position: number | null): void {
  if (position === null && !(key in browserPlaces.get())) return;
  const kept = Object.entries(browserPlaces.get()).filter(([other]) => other !== key);
  if (position !== null) kept.push([key, position]);
  browserPlaces.set(Object.fromEntries(kept.slice(-MOST_REMEMBERED)));
}
