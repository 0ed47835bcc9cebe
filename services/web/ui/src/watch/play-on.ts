import { useEffect, useState } from 'react';
import { navigate } from '../kit/location';
import { play } from '../player/playback';
import { autoplay } from '../player/preferences';
import { videoKey, type VideoRef } from '../videos/links';
import type { useUpNext } from './up-next';

/** Long enough to read why, and to keep a station of broken files from spinning. */
const AFTER_FAULT_MS = 2_000;

/** What follows when a video stops: the next one, or on a station that has no other, the same again. */
export function usePlayOn(
  video: VideoRef,
  media: HTMLVideoElement | null,
  upNext: ReturnType<typeof useUpNext>,
) {
  const { isRadio, nextPath, list } = upNext;
  const key = videoKey(video);
  const [stop, setStop] = useState<{ key: string; hasFailed: boolean }>();
  // A short or broken video can stop before its successors have arrived.
  const isDue = stop?.key === key && (Boolean(nextPath) || !list.pages.isPending);
  const hasFailed = stop?.hasFailed;
  if (stop && stop.key !== key) setStop(undefined);

  useEffect(() => {
    if (!isDue || !media) return undefined;
    const goOn = () => {
      setStop(undefined);
      if (nextPath) navigate(nextPath);
      else if (isRadio && hasFailed) media.load();
      else if (isRadio) play(media);
    };
    const timer = setTimeout(goOn, hasFailed ? AFTER_FAULT_MS : 0);
    return () => clearTimeout(timer);
  }, [isDue, hasFailed, isRadio, nextPath, media]);

  return (how: 'ended' | 'failed') => {
    if (isRadio || (how === 'ended' && autoplay.get())) setStop({ key, hasFailed: how === 'failed' });
  };
}
