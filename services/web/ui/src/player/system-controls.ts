import { useEffect } from 'react';
import type { VideoDetail } from '#libs/contracts';
import { local } from '../api/root';

/** Tells the lock screen and the keyboard's media keys what is playing, and what comes next. */
export function useSystemControls({ title, channel, thumbnailUrl }: VideoDetail, onNext?: () => void): void {
  const artist = channel?.name;
  useEffect(() => {
    if (!('mediaSession' in navigator)) return;
    const artwork = thumbnailUrl ? [{ src: local(thumbnailUrl) }] : [];
    navigator.mediaSession.metadata = new MediaMetadata({ title, artist, artwork });
  }, [title, artist, thumbnailUrl]);

  useEffect(() => {
    if (!('mediaSession' in navigator)) return undefined;
    navigator.mediaSession.setActionHandler('nexttrack', onNext ?? null);
    return () => navigator.mediaSession.setActionHandler('nexttrack', null);
  }, [onNext]);
}
