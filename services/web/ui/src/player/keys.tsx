import { Keyboard } from 'lucide-react';
import { DialogButton } from '../kit/dialog';
import { Facts } from '../kit/page';
import { seek, toggleFullScreen, togglePlay } from './playback';
import { sound, speed, SPEEDS } from './preferences';
import type { Subtitles } from './subtitles';

const KEYS = {
  'Play or pause': ['Space', 'K'],
  'Back or on 5 seconds': ['←', '→'],
  'Back or on 10 seconds': ['J', 'L'],
  'Jump to a tenth of the video': ['0', '…', '9'],
  'Volume, with the player in focus': ['↑', '↓'],
  Mute: ['M'],
  'Slower or faster': ['<', '>'],
  'Next subtitles': ['C'],
  'Full screen': ['F'],
  'Next video': ['N'],
  Search: ['/'],
};

export function toggleMute(): void {
  const { volume, muted } = sound.get();
  sound.set(volume === 0 ? { volume: 1, muted: false } : { volume, muted: !muted });
}

const turnVolume = (by: number) =>
  sound.set({ volume: Math.min(1, Math.max(0, sound.get().volume + by)), muted: false });
const stepSpeed = (by: number) => speed.set(SPEEDS[SPEEDS.indexOf(speed.get()) + by] ?? speed.get());

/** Elsewhere on the page, these keys scroll. */
export const VOLUME_KEYS = { arrowup: () => turnVolume(0.1), arrowdown: () => turnVolume(-0.1) };

export function playerKeys(media: HTMLVideoElement, { tracks, shown, show }: Subtitles, onNext?: () => void) {
  const skip = (seconds: number) => () => seek(media, media.currentTime + seconds);
  const tenths = Array.from(
    { length: 10 },
    (_, digit) => [digit, () => seek(media, (media.duration * digit) / 10)] as const,
  );
  return {
    ...Object.fromEntries(tenths),
    ' ': () => togglePlay(media),
    k: () => togglePlay(media),
    arrowleft: skip(-5),
    arrowright: skip(5),
    j: skip(-10),
    l: skip(10),
    m: toggleMute,
    '<': () => stepSpeed(-1),
    '>': () => stepSpeed(1),
    c: () => tracks.length > 0 && show(tracks[shown ? tracks.indexOf(shown) + 1 : 0]),
    f: () => toggleFullScreen(media),
    n: () => onNext?.(),
  };
}

export function KeysButton() {
  const facts = Object.entries(KEYS).map(([does, keys]) => {
    const caps = keys.map((key) => (key === '…' ? key : <kbd key={key}>{key}</kbd>));
    return [
      does,
      <span key={does} className="row">
        {caps}
      </span>,
    ] as const;
  });
  return (
    <DialogButton icon={Keyboard} label="Keyboard shortcuts" title="Keyboard shortcuts">
      {() => <Facts facts={Object.fromEntries(facts)} />}
    </DialogButton>
  );
}
