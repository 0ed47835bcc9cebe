import { useEffect, useState } from 'react';
import type { FileLink } from '#libs/contracts';
import { isKind } from '#libs/formats';
import { local } from '../api/root';
import { languageName } from '../kit/format';
import { useStore } from '../kit/store';
import { subtitleLanguage } from './preferences';

export interface Track {
  readonly url: string;
  readonly language: string;
  readonly label: string;
}

/** Those that people wrote come first. */
export function tracksOf(files: readonly FileLink[]): Track[] {
  return files
    .filter(isKind('subtitle'))
    .filter(({ contentType }) => contentType === 'text/vtt')
    .toSorted((one, other) => Number(one.automatic ?? false) - Number(other.automatic ?? false))
    .map(({ url, language = 'und', automatic }) => ({
      url: local(url),
      language,
      label: languageName(language) + (automatic ? ' (automatic)' : ''),
    }));
}

/** Shows the track that was chosen for this video, or else one in the language that was last chosen. */
export function useSubtitles(media: HTMLVideoElement | null, tracks: readonly Track[]) {
  const preferred = useStore(subtitleLanguage);
  const [chosenUrl, setChosenUrl] = useState<string>();
  const shown =
    tracks.find(({ url }) => url === chosenUrl) ?? tracks.find(({ language }) => language === preferred);
  const shownUrl = shown?.url;

  useEffect(() => {
    const apply = () => {
      for (const element of media?.querySelectorAll('track') ?? []) {
        element.track.mode = element.getAttribute('src') === shownUrl ? 'showing' : 'disabled';
      }
    };
    apply();
    // A browser may turn on a track in its user's language by itself, and two would then show at once.
    media?.textTracks.addEventListener('change', apply);
    return () => media?.textTracks.removeEventListener('change', apply);
  }, [media, shownUrl]);

  function show(track: Track | undefined) {
    setChosenUrl(track?.url);
    subtitleLanguage.set(track?.language ?? null);
  }
  return { tracks, shown, show };
}

export type Subtitles = ReturnType<typeof useSubtitles>;
