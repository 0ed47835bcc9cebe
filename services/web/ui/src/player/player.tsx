import './player.css';
import './controls.css';
import { AudioLines, Download, LoaderCircle, Play, RotateCw, SkipForward } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import type { FileLink, VersionDetail, VideoDetail } from '#libs/contracts';
import { isKind } from '#libs/formats';
import { local } from '../api/root';
import { Button, LinkButton } from '../kit/button';
import { useShortcuts } from '../kit/shortcuts';
import { useStore } from '../kit/store';
import { Controls } from './controls';
import { playerKeys, VOLUME_KEYS } from './keys';
import { toggleFullScreen, togglePlay, usePlayback } from './playback';
import { sound, speed } from './preferences';
import { type Start, useResume } from './resume';
import { tracksOf, useSubtitles } from './subtitles';
import { useSystemControls } from './system-controls';

const IDLE_MS = 2_500;

export const downloadUrl = ({ url }: FileLink) => `${local(url)}?download=true`;
export const mediaIn = ({ files }: VersionDetail) => files.find(isKind('media'));

interface PlayerProps {
  readonly video: VideoDetail;
  readonly version: VersionDetail;
  readonly start: Start;
  /** The page holds the element, so that its chapters and timestamps can seek too. */
  readonly media: HTMLVideoElement | null;
  readonly mediaRef: (media: HTMLVideoElement | null) => void;
  readonly onNext?: () => void;
  /** It has played to its end, or cannot go on. */
  readonly onStop: (how: 'ended' | 'failed') => void;
}

/** One element plays video after video, and so keeps the full screen and the browser's leave to play aloud. */
export function Player({ video, version, start, media, mediaRef, onNext, onStop }: PlayerProps) {
  const file = mediaIn(version);
  const source = file ? local(file.url) : '';
  const subtitles = useSubtitles(media, tracksOf(version.files));
  const status = usePlayback(media, statusOf);
  const [isIdle, wake] = useIdle();
  const [hasFocus, setFocus] = useState(false);

  const isBare = isIdle && status === 'playing' && version.width !== null;
  // A finger's first touch only brings the controls back.
  const onlyWakes = useRef(false);

  usePreferences(media);
  useResume(media, video, source, start);
  useSystemControls(video, onNext);
  useShortcuts(media ? { ...playerKeys(media, subtitles, onNext), ...(hasFocus && VOLUME_KEYS) } : {});

  return (
    <section
      className="player"
      aria-label="Player"
      tabIndex={-1}
      data-idle={isBare}
      onPointerMove={wake}
      onPointerDown={wake}
      onFocus={() => setFocus(true)}
      onBlur={() => setFocus(false)}
    >
      <video
        ref={mediaRef}
        src={source}
        poster={video.thumbnailUrl ? local(video.thumbnailUrl) : undefined}
        preload="auto"
        playsInline
        onPointerDown={({ pointerType }) => (onlyWakes.current = pointerType !== 'mouse' && isBare)}
        onClick={({ currentTarget }) => onlyWakes.current || togglePlay(currentTarget)}
        onDoubleClick={({ currentTarget }) => toggleFullScreen(currentTarget)}
        onSeeking={wake}
        onVolumeChange={wake}
        onRateChange={wake}
        onEnded={() => onStop('ended')}
        onError={({ currentTarget }) => currentTarget.error && onStop('failed')}
      >
        {subtitles.tracks.map(({ url, language, label }) => (
          <track key={url} kind="subtitles" src={url} srcLang={language} label={label} />
        ))}
      </video>
      {status === 'paused' && <Play className="player-sign is-paused" />}
      {status === 'waiting' && <LoaderCircle className="player-sign is-waiting" />}
      {status === 'playing' && version.width === null && !video.thumbnailUrl && (
        <AudioLines className="player-sign" />
      )}
      {status === 'failed' ? (
        <div className="player-fault" role="alert">
          <p>
            This file could not be played. The connection may have broken, or this browser may not know its
            format.
          </p>
          <div className="row">
            <Button icon={RotateCw} onClick={() => media?.load()}>
              Try again
            </Button>
            {file && (
              <LinkButton icon={Download} href={downloadUrl(file)}>
                Download
              </LinkButton>
            )}
            {onNext && <Button icon={SkipForward} text="Skip" onClick={onNext} />}
          </div>
        </div>
      ) : (
        media && <Controls {...{ media, video, subtitles, onNext }} />
      )}
    </section>
  );
}

function statusOf(media: HTMLVideoElement) {
  if (media.error) return 'failed';
  if (media.paused) return 'paused';
  return media.readyState < media.HAVE_FUTURE_DATA ? 'waiting' : 'playing';
}

function usePreferences(media: HTMLVideoElement | null): void {
  const { volume, muted } = useStore(sound);
  const rate = useStore(speed);
  useEffect(() => {
    // A new source starts at the default rate.
    if (media) Object.assign(media, { volume, muted, playbackRate: rate, defaultPlaybackRate: rate });
  }, [media, volume, muted, rate]);
}

function useIdle() {
  const [isIdle, setIdle] = useState(true);
  const timer = useRef<number>(undefined);
  function wake() {
    setIdle(false);
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => setIdle(true), IDLE_MS);
  }
  return [isIdle, wake] as const;
}
