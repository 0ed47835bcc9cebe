import { Music, SkipForward } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Link } from 'wouter';
import type { PerformanceCard, PerformancePage, VideoDetail } from '#libs/contracts';
import { useApi, useList } from '../api/queries';
import { Button } from '../kit/button';
import { useAddressQuery } from '../kit/location';
import { Page, Section, useTitle } from '../kit/page';
import { Empty, List, Loaded } from '../kit/states';
import { play, seek } from '../player/playback';
import { Player } from '../player/player';
import { videoKey, videoPath, watchPath } from '../videos/links';
import { PerformanceCards } from './performance-cards';
import { SongDownload } from './song-download';
import './performances.css';

const SHOWN = 10;
/** Long enough to read why, and to keep a station of broken files from spinning. */
const AFTER_FAULT_MS = 2_000;

/** Plays songs at random, each from its start to its end, and none of the talk between them. */
export default function SongRadioPage() {
  const { q, song, channel, tag } = useAddressQuery();
  const [{ round, at }, setPlace] = useState({ round: 0, at: 0 });
  const station = { q, song, channel, tag, sort: 'random' };
  const picks = useList<PerformancePage>('/songs/performances', station, {
    fixed: true,
    revision: round,
    keepPrevious: true,
  });
  const isDrawing = picks.pages.isPlaceholderData;
  const now = picks.items[isDrawing ? picks.items.length - 1 : at];
  const next = () =>
    setPlace(at + 1 < picks.items.length ? { round, at: at + 1 } : { round: round + 1, at: 0 });

  if (!now) {
    return (
      <Page title="Song radio" narrow>
        <List
          list={picks}
          shape="player"
          empty={<Empty icon={Music} title="There are no songs to play yet" />}
        >
          {() => null}
        </List>
      </Page>
    );
  }
  const later = isDrawing ? [] : picks.items.slice(at + 1, at + 1 + SHOWN);
  return <Playing song={now} turn={isDrawing ? undefined : `${round}/${at}`} later={later} onNext={next} />;
}

interface PlayingProps {
  readonly song: PerformanceCard;
  /** Changes whenever a song is to start, even the same one again. Left out between two rounds. */
  readonly turn?: string;
  readonly later: readonly PerformanceCard[];
  readonly onNext: () => void;
}

function Playing({ song, turn, later, onNext }: PlayingProps) {
  const [media, setMedia] = useState<HTMLVideoElement | null>(null);
  const [stop, setStop] = useState<{ turn?: string; hasFailed: boolean }>();
  const detail = useApi<VideoDetail>(videoPath(song.video), {}, { keepPrevious: true });
  const isLoaded = turn !== undefined && detail.data && videoKey(detail.data) === videoKey(song.video);
  const { start, end } = song;
  useTitle(song.title);

  useEffect(() => {
    if (!media || !isLoaded) return media?.pause();
    const listening = new AbortController();
    const { signal } = listening;
    const begin = () => {
      seek(media, start);
      play(media);
      const look = () => media.currentTime >= end && setStop({ turn, hasFailed: false });
      media.addEventListener('timeupdate', look, { signal });
    };
    if (media.error) media.load();
    if (media.readyState > media.HAVE_NOTHING) begin();
    // After the player's own listener, which goes to the beginning.
    else media.addEventListener('loadedmetadata', begin, { signal, once: true });
    return () => listening.abort();
  }, [media, isLoaded, turn, start, end]);

  const isDue = turn !== undefined && (stop?.turn === turn || detail.isError);
  const hasFailed = detail.isError || stop?.hasFailed;
  useEffect(() => {
    const timer = isDue ? setTimeout(onNext, hasFailed ? AFTER_FAULT_MS : 0) : undefined;
    return () => clearTimeout(timer);
  }, [isDue, hasFailed, onNext]);

  return (
    <div className="watch">
      <Loaded query={detail} shape="player">
        {(video) =>
          video.versions[0] && (
            <Player
              {...{ video, media, onNext }}
              version={video.versions[0]}
              start={{ inPassing: true }}
              mediaRef={setMedia}
              onStop={(how) => setStop({ turn, hasFailed: how === 'failed' })}
            />
          )
        }
      </Loaded>
      <div className="watch-head stack">
        <h1>
          <bdi>{song.title}</bdi>
        </h1>
        <div className="row spread">
          <span className="dotted muted">
            {song.artist && <bdi>{song.artist}</bdi>}
            <Link href={watchPath(song.video, { t: start })}>
              <bdi>{song.video.title}</bdi>
            </Link>
          </span>
          <div className="row">
            <SongDownload {...song} />
            <Button icon={SkipForward} text="Next song" onClick={onNext} />
          </div>
        </div>
      </div>
      <div className="watch-side stack">
        {later.length > 0 && (
          <Section title="Next on the radio">
            <PerformanceCards performances={later} layout="sidebar" />
          </Section>
        )}
      </div>
    </div>
  );
}
