import { useEffect } from 'react';
import type { VideoRow } from '#libs/contracts';
import type { Query } from '../api/address';
import { useList } from '../api/queries';
import { videoKey, type VideoRef } from '../videos/links';

const PICKS = 50;
const SHOWN = 10;

/** The picks that follow the one that is playing. When they run out, new ones are drawn. */
export function useRadio(
  station: Query,
  { playing, enabled = true }: { playing?: VideoRef; enabled?: boolean } = {},
) {
  const picks = useList<VideoRow>('/videos/discover', { ...station, limit: PICKS }, { enabled, fixed: true });
  const place = picks.items.findIndex((pick) => playing && videoKey(pick) === videoKey(playing));
  const hasRunOut = enabled && picks.items.length > 1 && place === picks.items.length - 1;
  const { refetch, dataUpdatedAt } = picks.pages;

  useEffect(() => {
    if (hasRunOut) void refetch();
  }, [hasRunOut, refetch, dataUpdatedAt]);

  return { ...picks, items: picks.items.slice(place + 1, place + 1 + SHOWN) };
}
