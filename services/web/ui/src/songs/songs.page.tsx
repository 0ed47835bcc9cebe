import './songs.css';
import { navigate } from 'wouter/use-browser-location';
import { useAddressQuery } from '../kit/location';
import { Page, Tabs } from '../kit/page';
import { Library } from './library';
import { Recordings } from './recordings';
import { WantedLists } from './wanted-lists';

const TABS = [
  { value: 'library', text: 'Library review' },
  { value: 'wanted', text: 'Wanted lists' },
  { value: 'recordings', text: 'Same recordings' },
];

export default function SongsPage() {
  const { tab = 'library' } = useAddressQuery();
  return (
    <Page title="Songs">
      <Tabs label="Songs" tabs={TABS} current={tab} onChoose={(chosen) => navigate(`/songs?tab=${chosen}`)} />
      {tab === 'wanted' ? <WantedLists /> : tab === 'recordings' ? <Recordings /> : <Library />}
    </Page>
  );
}
