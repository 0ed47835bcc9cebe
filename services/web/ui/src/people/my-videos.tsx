import { useQueries } from '@tanstack/react-query';
import { ArrowRight, X } from 'lucide-react';
import type { MarkChanges, PersonalList, PersonalPage, VideoCard, VideoDetail } from '#libs/contracts';
import { api } from '../api/client';
import { useList } from '../api/queries';
import { ActionButton, LinkButton } from '../kit/button';
import { Section } from '../kit/page';
import { useStore } from '../kit/store';
import { useMay } from '../session/session';
import { Card, CardList, type Layout } from '../videos/cards';
import { videoKey, videoPath } from '../videos/links';
import { browserPlaces } from './browser-places';
import { changeMarks, MY_VIDEOS } from './marks';

const SHELF_LENGTH = 12;

const REMOVALS: Record<PersonalList, { text: string; change: MarkChanges }> = {
  continue: { text: 'Forget your place in', change: { position: null } },
  favourites: { text: 'Remove from favourites:', change: { favourite: false } },
  watched: { text: 'Mark as unwatched:', change: { watched: false } },
};

/** The cards of one of a viewer's lists, each with a way off it. */
export function MyCards({
  list,
  videos,
  layout,
}: {
  list: PersonalList;
  videos: readonly VideoCard[];
  layout: Layout;
}) {
  const { text, change } = REMOVALS[list];
  return (
    <CardList layout={layout}>
      {videos.map((video) => (
        <Card key={videoKey(video)} video={video}>
          <span className="card-corner">
            <ActionButton
              small
              icon={X}
              label={`${text} ${video.title}`}
              run={() => changeMarks(video, change)}
            />
          </span>
        </Card>
      ))}
    </CardList>
  );
}

/** The latest videos that a viewer who is not signed in has begun in this browser. */
export function useBegunInBrowser(enabled: boolean): VideoCard[] {
  const keys = Object.keys(useStore(browserPlaces)).slice(-SHELF_LENGTH).reverse();
  const queries = (enabled ? keys : []).map((key) => {
    const [site = '', ...id] = key.split('/');
    const address = videoPath({ site, id: id.join('/') });
    return { queryKey: [address, {}], queryFn: () => api.get<VideoDetail>(address) };
  });
  return useQueries({ queries }).flatMap(({ data }) => data ?? []);
}

/** Shows nothing until there is something to continue. */
export function ContinueWatching() {
  const isSignedIn = useMay('person');
  const kept = useList<PersonalPage>(
    MY_VIDEOS,
    { list: 'continue', limit: SHELF_LENGTH },
    { enabled: isSignedIn },
  );
  const videos = [...kept.items, ...useBegunInBrowser(!isSignedIn)];
  const all = (
    <LinkButton small to="/mine" icon={ArrowRight}>
      Your videos
    </LinkButton>
  );
  return (
    videos.length > 0 && (
      <Section title="Continue watching" actions={all}>
        <MyCards list="continue" videos={videos} layout="shelf" />
      </Section>
    )
  );
}
