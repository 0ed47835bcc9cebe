import { useState } from 'react';
import type { VideoRow } from '#libs/contracts';
import type { Query } from '../api/address';
import { useList } from '../api/queries';
import { videoKey, type VideoRef } from '../videos/links';

const PICKS = 50;
const SHOWN = 10;

/** Random picks that have not been played yet. When all have, new ones are drawn. */
export function useRadio(station: Query, playing: VideoRef, isOn: boolean) {
  const [{ round, played }, setProgress] = useState<{ round: number; played: string[] }>({
    round: 0,
    played: [],
  });
  const picks = useList<VideoRow>(
    '/videos/discover',
    { ...station, limit: PICKS },
    { enabled: isOn, fixed: true, revision: round },
  );
  const key = videoKey(playing);
  const unplayed = picks.items.filter((pick) => !played.includes(videoKey(pick)));

  if (isOn && !played.includes(key)) setProgress({ round, played: [...played, key] });
  else if (isOn && picks.items.some((pick) => videoKey(pick) !== key) && unplayed.length === 0)
    setProgress({ round: round + 1, played: [key] });

  return { ...picks, items: unplayed.slice(0, SHOWN) };
}
