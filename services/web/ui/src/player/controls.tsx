import {
  Captions,
  CaptionsOff,
  Maximize,
  Pause,
  PictureInPicture2,
  Play,
  SkipForward,
  Volume2,
  VolumeX,
} from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { VideoDetail } from '#libs/contracts';
import { Button } from '../kit/button';
import { clock } from '../kit/format';
import { useStore } from '../kit/store';
import { toast } from '../kit/toasts';
import { toggleMute } from './keys';
import { toggleFullScreen, togglePlay, usePlayback } from './playback';
import { sound, speed, SPEEDS } from './preferences';
import { chapterAt, SeekBar } from './seek-bar';
import type { Subtitles } from './subtitles';

interface ControlsProps {
  readonly media: HTMLVideoElement;
  readonly video: VideoDetail;
  readonly subtitles: Subtitles;
  readonly onNext?: () => void;
}

export function Controls({ media, video, subtitles: { tracks, shown, show }, onNext }: ControlsProps) {
  const isPaused = usePlayback(media, ({ paused }) => paused);
  const second = usePlayback(media, ({ currentTime }) => Math.floor(currentTime)) ?? 0;
  const measured = usePlayback(media, ({ duration }) => duration);
  const hasPicture = usePlayback(media, ({ videoWidth }) => videoWidth > 0);
  const duration = measured && Number.isFinite(measured) ? measured : video.duration;
  const rate = useStore(speed);

  return (
    <div className="player-controls">
      <SeekBar media={media} duration={duration} chapters={video.chapters} />
      <div className="player-buttons">
        <Button
          icon={isPaused ? Play : Pause}
          label={isPaused ? 'Play' : 'Pause'}
          onClick={() => togglePlay(media)}
        />
        {onNext && <Button icon={SkipForward} label="Next video" onClick={onNext} />}
        <Volume />
        <span className="player-time dotted">
          <span>
            {clock(second)} / {clock(Math.round(duration))}
          </span>
          {video.chapters.length > 0 && <bdi>{chapterAt(video.chapters, media.currentTime)?.title}</bdi>}
        </span>
        {tracks.length > 0 && (
          <Picker
            label="Subtitles"
            options={['Off', ...tracks.map(({ label }) => label)]}
            chosen={shown ? tracks.indexOf(shown) + 1 : 0}
            onChoose={(index) => show(tracks[index - 1])}
          >
            {shown ? <Captions className="is-on" /> : <CaptionsOff />}
          </Picker>
        )}
        <Picker
          label="Speed"
          options={SPEEDS.map((each) => `${each}×`)}
          chosen={SPEEDS.indexOf(rate)}
          onChoose={(index) => speed.set(SPEEDS[index] ?? 1)}
        >
          {rate}×
        </Picker>
        {document.pictureInPictureEnabled && hasPicture && (
          <span className="player-extra">
            <Button
              icon={PictureInPicture2}
              label="Picture in picture"
              onClick={() => void media.requestPictureInPicture().catch(toast)}
            />
          </span>
        )}
        <Button icon={Maximize} label="Full screen" onClick={() => toggleFullScreen(media)} />
      </div>
    </div>
  );
}

function Volume() {
  const { volume, muted } = useStore(sound);
  const isSilent = muted || volume === 0;
  return (
    <>
      <Button icon={isSilent ? VolumeX : Volume2} label={isSilent ? 'Unmute' : 'Mute'} onClick={toggleMute} />
      <input
        className="player-volume player-extra"
        type="range"
        aria-label="Volume"
        max={1}
        step={0.05}
        value={muted ? 0 : volume}
        onChange={({ target }) => sound.set({ volume: target.valueAsNumber, muted: false })}
        onKeyDown={(event) => event.key.startsWith('Arrow') && event.stopPropagation()}
      />
    </>
  );
}

interface PickerProps {
  readonly label: string;
  readonly options: readonly string[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
  readonly children: ReactNode;
}

/** The browser's own menu under a face of ours, since it fits a phone and the full screen by itself. */
function Picker({ label, options, chosen, onChoose, children }: PickerProps) {
  const byPointer = useRef(false);

  function choose({ target }: { target: HTMLSelectElement }) {
    onChoose(target.selectedIndex);
    // A menu that kept the focus would swallow the player's keys.
    if (byPointer.current) target.blur();
    byPointer.current = false;
  }

  return (
    <span className="player-picker" title={label}>
      <span aria-hidden>{children}</span>
      <select
        aria-label={label}
        value={chosen}
        onChange={choose}
        onPointerDown={() => (byPointer.current = true)}
      >
        {options.map((option, index) => (
          <option key={index} value={index}>
            {option}
          </option>
        ))}
      </select>
    </span>
  );
}
