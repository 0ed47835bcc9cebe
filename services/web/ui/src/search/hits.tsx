import { Link } from 'wouter';
import type { VideoPage } from '#libs/contracts';
import { clock } from '../kit/format';
import { Card, CardList } from '../videos/cards';
import { videoKey, watchPath } from '../videos/links';
import { cutAtWords } from './highlight';

function Marked({ text, words }: { text: string; words: string }) {
  return cutAtWords(text, words).map((piece, index) =>
    index % 2 === 1 ? <mark key={index}>{piece}</mark> : piece,
  );
}

/** A hit in a song, a chapter or the subtitles opens at that moment. */
export function Hits({ hits, words }: { hits: VideoPage['items']; words: string }) {
  return (
    <CardList layout="rows">
      {hits.map(({ moments, ...video }) => (
        <Card
          key={videoKey(video)}
          video={video}
          query={{ t: moments[0]?.start }}
          title={<Marked text={video.title} words={words} />}
        >
          {moments.map(({ start, text, language, kind }, index) => (
            <Link key={index} className="moment" href={watchPath(video, { t: start })}>
              <span>{clock(start)}</span>
              <q lang={language ?? undefined} dir="auto" data-kind={kind}>
                <Marked text={text} words={words} />
              </q>
            </Link>
          ))}
        </Card>
      ))}
    </CardList>
  );
}
