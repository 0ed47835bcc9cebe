import { useQuery } from '@tanstack/react-query';
import { CaptionsOff } from 'lucide-react';
import { useState } from 'react';
import type { VideoDetail } from '#libs/contracts';
import { Select } from '../kit/fields';
import { Tabs } from '../kit/page';
import { Empty, Loaded } from '../kit/states';
import { SongDownload } from '../performances/song-download';
import { subtitleLanguage } from '../player/preferences';
import type { Track } from '../player/subtitles';
import { type Cue, CueList } from './cue-list';

interface Seeking {
  readonly media: HTMLVideoElement | null;
  readonly onSeek: (seconds: number) => void;
}

/** Ways into a video: its songs, its chapters, and its subtitles as a transcript. */
export function Contents({
  video,
  tracks,
  ...seeking
}: Seeking & { video: VideoDetail; tracks: readonly Track[] }) {
  const { songs, chapters } = video;
  const tabs = [
    ...(songs.length > 0 ? [{ value: 'songs', text: 'Songs' }] : []),
    ...(chapters.length > 0 ? [{ value: 'chapters', text: 'Chapters' }] : []),
    ...(tracks.length > 0 ? [{ value: 'transcript', text: 'Transcript' }] : []),
  ];
  const [open, setOpen] = useState(songs.length > 0 ? 'songs' : chapters.length > 0 ? 'chapters' : '');
  if (tabs.length === 0) return null;
  return (
    <section className="contents" aria-label="Contents">
      <Tabs label="Show" tabs={tabs} current={open} onChoose={(tab) => setOpen(tab === open ? '' : tab)} />
      {open === 'songs' && (
        <CueList
          cues={songs.map(({ start, title, artist }, index) => ({
            start,
            title: artist ? `${title} / ${artist}` : title,
            beside: <SongDownload {...{ video, index, title }} />,
          }))}
          {...seeking}
        />
      )}
      {open === 'chapters' && <CueList cues={chapters} {...seeking} />}
      {open === 'transcript' && <Transcript tracks={tracks} {...seeking} />}
    </section>
  );
}

function Transcript({ tracks, ...seeking }: Seeking & { tracks: readonly Track[] }) {
  const preferred = tracks.find(({ language }) => language === subtitleLanguage.get()) ?? tracks[0];
  const [url, setUrl] = useState(preferred?.url ?? '');
  const cues = useQuery({ queryKey: [url], queryFn: () => readCues(url), staleTime: 'static' });
  const choices = Object.fromEntries(tracks.map((track) => [track.url, track.label]));
  return (
    <>
      {tracks.length > 1 && (
        <div className="pill-fields">
          <Select
            label="Language"
            choices={choices}
            value={url}
            onChange={({ target }) => setUrl(target.value)}
          />
        </div>
      )}
      <Loaded query={cues}>
        {(lines) =>
          lines.length > 0 ? (
            <CueList cues={lines} {...seeking} />
          ) : (
            <Empty icon={CaptionsOff} title="These subtitles are empty" />
          )
        }
      </Loaded>
    </>
  );
}

/** Has the browser parse the file, as a track of a video that is never shown. */
function readCues(url: string): Promise<Cue[]> {
  const element = document.createElement('video').appendChild(document.createElement('track'));
  return new Promise((resolve, reject) => {
    element.addEventListener('error', () => reject(new Error('The subtitles could not be read.')));
    element.addEventListener('load', () => {
      const cues = Array.from(element.track.cues ?? []).filter((cue) => cue instanceof VTTCue);
      resolve(cues.map((cue) => ({ start: cue.startTime, title: cue.getCueAsHTML().textContent })));
    });
    element.src = url;
    element.track.mode = 'hidden';
  });
}
