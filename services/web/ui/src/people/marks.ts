// A viewer's marks on videos. The server keeps those of whoever is signed in, and the browser the places of anyone else.
import { useQuery } from '@tanstack/react-query';
import type { MarkChanges, Marks, MarksList, SessionView } from '#libs/contracts';
import { path } from '../api/address';
import { cache, SESSION } from '../api/cache';
import { api } from '../api/client';
import { useStore } from '../kit/store';
import { useMay } from '../session/session';
import { videoKey, type VideoRef } from '../videos/links';
import { browserPlaces, setBrowserPlace } from './browser-places';

export const MY_VIDEOS = '/me/videos';
const MARKS = '/me/marks';
const UNMARKED: Marks = { position: null, watched: false, favourite: false };
/** Few enough for one address. */
const BATCH_SIZE = 50;

const isSignedIn = () => Boolean(cache.getQueryData<SessionView>([SESSION, {}])?.caller);

/** Changes go one after another, and a question waits for them, so that neither is overtaken. */
let changes: Promise<unknown> = Promise.resolve();
let batch: { keys: string[]; reply: Promise<MarksList> } | undefined;

/** The cards of a page each ask for their own, and share a call. */
async function fetchMarks(key: string): Promise<Marks> {
  if (!batch || batch.keys.length === BATCH_SIZE) {
    const keys: string[] = [];
    const ask = () => {
      if (batch?.keys === keys) batch = undefined;
      return api.get<MarksList>(
        `${MARKS}?${new URLSearchParams(keys.map((each) => ['video', each])).toString()}`,
      );
    };
    batch = { keys, reply: changes.then(ask) };
  }
  batch.keys.push(key);
  return (await batch.reply).items.find((marks) => videoKey(marks) === key) ?? UNMARKED;
}

export function useMarks(video: VideoRef): Marks {
  const key = videoKey(video);
  const enabled = useMay('person');
  const { data } = useQuery({ queryKey: [MARKS, key], queryFn: () => fetchMarks(key), enabled });
  const position = useStore(browserPlaces)[key] ?? null;
  return enabled ? (data ?? UNMARKED) : { ...UNMARKED, position };
}

/** Asked afresh, since another device may have moved it. A place from before signing in holds until there is another. */
export async function placeIn(video: VideoRef): Promise<number | undefined> {
  const key = videoKey(video);
  const marks = isSignedIn() ? await fetchMarks(key).catch(() => UNMARKED) : UNMARKED;
  return marks.position ?? browserPlaces.get()[key];
}

/** `isLeaving` sends it at once, since a page that is closing gets no turn. */
export async function changeMarks(video: VideoRef, change: MarkChanges, isLeaving = false): Promise<void> {
  const key = videoKey(video);
  if (!isSignedIn()) return setBrowserPlace(key, change.position ?? null);

  const send = () => api.patch<Marks>(path`/me/marks/${video.site}/${video.id}`, change, { keepalive: true });
  const sent = isLeaving ? send() : changes.then(send);
  changes = sent.catch(() => undefined);
  cache.setQueryData([MARKS, key], await sent);
  void cache.invalidateQueries({ queryKey: [MY_VIDEOS] });
  if (change.favourite === undefined) setBrowserPlace(key, null);
}

export async function clearMarks(): Promise<void> {
  if (isSignedIn()) await changes.then(() => api.delete(MARKS));
  browserPlaces.set({});
}
