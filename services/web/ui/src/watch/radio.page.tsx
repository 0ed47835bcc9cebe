import { Radio } from 'lucide-react';
import { Redirect } from 'wouter';
import type { VideoRow } from '#libs/contracts';
import { useList } from '../api/queries';
import { useAddressQuery } from '../kit/location';
import { Page } from '../kit/page';
import { Empty, List } from '../kit/states';
import { watchPath } from '../videos/links';

/** Starts the shuffle radio: of the whole archive, a channel or a tag. */
export function RadioPage() {
  const { channel, tag } = useAddressQuery();
  const picks = useList<VideoRow>('/videos/discover', { channel, tag, limit: 1 }, { fixed: true });
  return (
    <Page title="Radio" narrow>
      <List list={picks} shape="player" empty={<Empty icon={Radio} title="There is nothing to play yet" />}>
        {([first]) => first && <Redirect replace to={watchPath(first, { radio: 1, channel, tag })} />}
      </List>
    </Page>
  );
}
