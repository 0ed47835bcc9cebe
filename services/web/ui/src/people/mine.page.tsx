import { CircleCheck, History, Star, Trash2 } from 'lucide-react';
import { Link } from 'wouter';
import type { PersonalPage } from '#libs/contracts';
import { useList } from '../api/queries';
import { FormButton } from '../kit/dialog';
import { changeAddressQuery, useAddressQuery } from '../kit/location';
import { Page, Tabs } from '../kit/page';
import { Empty, List } from '../kit/states';
import { useMay } from '../session/session';
import { clearMarks, MY_VIDEOS } from './marks';
import { MyCards, useBegunInBrowser } from './my-videos';

const BEGUN = {
  value: 'continue',
  text: 'Continue watching',
  icon: History,
  none: 'Nothing is half watched',
} as const;
const LISTS = [
  BEGUN,
  { value: 'favourites', text: 'Favourites', icon: Star, none: 'No favourites yet' },
  { value: 'watched', text: 'Watched', icon: CircleCheck, none: 'Nothing is watched yet' },
] as const;

export default function MinePage() {
  const isSignedIn = useMay('person');
  const lead = isSignedIn ? (
    'They follow you to every device on which you sign in, and are shown to nobody else.'
  ) : (
    <>
      This browser remembers your places. <Link href="/sign-in">Sign in</Link> to take them with you, and to
      keep favourites.
    </>
  );
  const clear = (
    <FormButton
      icon={Trash2}
      text="Clear all"
      title="Clear your videos"
      submit="Clear"
      grave
      run={clearMarks}
      done="All is forgotten."
    >
      <p>Your places, watched marks and favourites are forgotten. This cannot be undone. The videos stay.</p>
    </FormButton>
  );
  return (
    <Page title="Your videos" lead={lead} actions={clear}>
      {isSignedIn ? <OnServer /> : <InBrowser />}
    </Page>
  );
}

function OnServer() {
  const wanted = useAddressQuery().list;
  const { value: list, icon, none } = LISTS.find(({ value }) => value === wanted) ?? BEGUN;
  const videos = useList<PersonalPage>(MY_VIDEOS, { list, limit: 40 });
  return (
    <>
      <Tabs
        label="List"
        tabs={LISTS}
        current={list}
        onChoose={(value) => changeAddressQuery({ list: value })}
      />
      <List list={videos} shape="cards" empty={<Empty icon={icon} title={none} />}>
        {(items) => <MyCards list={list} videos={items} layout="grid" />}
      </List>
    </>
  );
}

function InBrowser() {
  const videos = useBegunInBrowser(true);
  return videos.length > 0 ? (
    <MyCards list="continue" videos={videos} layout="grid" />
  ) : (
    <Empty icon={BEGUN.icon} title={BEGUN.none} />
  );
}
