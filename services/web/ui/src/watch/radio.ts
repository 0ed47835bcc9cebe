import { useEffect, useState } from 'react';
import type { VideoRow } from '#libs/contracts';
import type { Query } from '../api/address';
import { useList } from '../api/queries';
import { videoKey, type VideoRef } from '../videos/links';

const PICKS = 50;
const SHOWN = 10;

/** Random picks that have not been played yet. When all have, new ones are drawn. */
export function useRadio(station: Query, playing: VideoRef, isOn: boolean) {
  const picks = useList<VideoRow>(
    '/videos/discover',
    { ...station, limit: PICKS },
    { enabled: isOn, fixed: true },
  );
  const [played, setPlayed] = useState<readonly string[]>([]);
  const key = videoKey(playing);
  if (isOn && !played.includes(key)) setPlayed([...played, key]);

  const unplayed = picks.items.filter((pick) => ![...played, key].includes(videoKey(pick)));
  const hasRunOut = isOn && picks.items.length > 1 && unplayed.length === 0;
  const { refetch } = picks.pages;
  useEffect(() => {
    if (!hasRunOut) return;
    setPlayed([]);
    void refetch();
  }, [hasRunOut, refetch]);

  return { ...picks, items: unplayed.slice(0, SHOWN) };
}
