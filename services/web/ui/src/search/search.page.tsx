import { Clapperboard, Radio } from 'lucide-react';
import { withQuery } from '../api/address';
import { LinkButton } from '../kit/button';
import { useAddressQuery } from '../kit/location';
import { Page } from '../kit/page';
import { Empty } from '../kit/states';
import { VideoBrowser } from './video-browser';

export function SearchPage() {
  const { q, tag } = useAddressQuery();
  const radio = tag && (
    <LinkButton to={withQuery('/radio', { tag })} icon={Radio}>
      Play this tag
    </LinkButton>
  );
  return (
    <Page title={q ? `Results for “${q}”` : 'All videos'} actions={radio}>
      <VideoBrowser empty={<Empty icon={Clapperboard} title="Nothing is archived yet" />} />
    </Page>
  );
}
