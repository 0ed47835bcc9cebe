import { Compass } from 'lucide-react';
import { LinkButton } from '../kit/button';
import { Page } from '../kit/page';
import { Empty } from '../kit/states';

export function NotFoundPage() {
  return (
    <Page title="Page not found" narrow>
      <Empty
        icon={Compass}
        title="Nothing is at this address"
        action={<LinkButton to="/">Go home</LinkButton>}
      >
        Check its spelling, or search the archive.
      </Empty>
    </Page>
  );
}
