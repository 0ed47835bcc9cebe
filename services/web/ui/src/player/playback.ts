import { useCallback, useSyncExternalStore } from 'react';

declare global {
  interface HTMLVideoElement {
    /** An iPhone's only way to the full screen. */
    webkitEnterFullscreen?: () => void;
  }
}

const CHANGES = [
  'timeupdate',
  'seeking',
  'seeked',
  'progress',
  'durationchange',
  'play',
  'pause',
  'waiting',
  'canplay',
  'emptied',
  'error',
];

/** One fact about a playing video, kept up to date. */
export function usePlayback<Fact>(media: HTMLVideoElement | null, read: (media: HTMLVideoElement) => Fact) {
  const subscribe = useCallback(
    (onChange: () => void) => {
      const stop = new AbortController();
      for (const name of CHANGES) media?.addEventListener(name, onChange, { signal: stop.signal });
      return () => stop.abort();
    },
    [media],
  );
  return useSyncExternalStore(subscribe, () => (media ? read(media) : undefined));
}

export function play(media: HTMLVideoElement): void {
  // A refusal leaves the video paused, and a fault raises its `error` event. The player shows both.
  media.play().catch(() => undefined);
}

export function togglePlay(media: HTMLVideoElement): void {
  if (media.paused) play(media);
  else media.pause();
}

export function seek(media: HTMLVideoElement, seconds: number): void {
  if (Number.isFinite(seconds)) media.currentTime = Math.max(0, seconds);
}

export function bufferedUntil({ buffered, currentTime }: HTMLVideoElement): number {
  for (let index = buffered.length - 1; index >= 0; index--) {
    if (buffered.start(index) <= currentTime) return buffered.end(index);
  }
  return 0;
}

/** The player's frame goes to the full screen, so that its controls come along. */
export function toggleFullScreen(media: HTMLVideoElement): void {
  if (!document.fullscreenEnabled) media.webkitEnterFullscreen?.();
  else if (document.fullscreenElement) void document.exitFullscreen();
  else void media.parentElement?.requestFullscreen();
}
