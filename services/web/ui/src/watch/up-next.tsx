import { Music, Radio, Tv, X } from 'lucide-react';
import type { VideoDetail, VideoRow } from '#libs/contracts';
import { withQuery } from '../api/address';
import { useList } from '../api/queries';
import { LinkButton } from '../kit/button';
import { Checkbox } from '../kit/fields';
import { useAddressQuery } from '../kit/location';
import { Section } from '../kit/page';
import { Empty, List } from '../kit/states';
import { useStore } from '../kit/store';
import { autoplay } from '../player/preferences';
import { Cards } from '../videos/cards';
import { videoPath, watchPath } from '../videos/links';
import { useRadio } from './radio';

/** What follows this video: the radio's picks while that is on, or else the channel's other videos. */
export function useUpNext(video: VideoDetail) {
  const { radio: isRadio, channel, tag } = useAddressQuery();
  const station = useRadio({ channel, tag }, video, Boolean(isRadio));
  const more = useList<VideoRow>(`${videoPath(video)}/more`, {}, { enabled: !isRadio });
  const list = isRadio ? station : more;
  const query = isRadio ? { radio: 1, channel, tag } : {};
  const [next] = list.items;
  return { list, query, isRadio: Boolean(isRadio), nextPath: next && watchPath(next, query) };
}

export function UpNext({
  video,
  upNext: { list, query, isRadio },
}: {
  video: VideoDetail;
  upNext: ReturnType<typeof useUpNext>;
}) {
  const playsOn = useStore(autoplay);
  const control = isRadio ? (
    <>
      <LinkButton small icon={Music} to={withQuery('/songs/radio', { ...query, radio: undefined })}>
        Just the songs
      </LinkButton>
      <LinkButton small icon={X} to={watchPath(video)}>
        Leave the radio
      </LinkButton>
    </>
  ) : (
    <Checkbox
      role="switch"
      label="Autoplay"
      checked={playsOn}
      onChange={({ target }) => autoplay.set(target.checked)}
    />
  );
  const radio = !isRadio && (
    <LinkButton icon={Radio} to="/radio">
      Start the radio
    </LinkButton>
  );
  return (
    <Section title={isRadio ? 'Next on the radio' : 'More from the channel'} actions={control}>
      <List list={list} empty={<Empty icon={Tv} title="No other videos" action={radio} />}>
        {(videos) => <Cards videos={videos} layout="sidebar" query={query} />}
      </List>
    </Section>
  );
}
