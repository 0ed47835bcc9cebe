import { Ghost } from 'lucide-react';
import { Page } from '../kit/page';
import { Empty } from '../kit/states';
import { VideoBrowser } from './video-browser';

export function GonePage() {
  return (
    <Page
      title="Gone from the source"
      lead="Removed or made private where they were published, and still playing here."
    >
      <VideoBrowser
        fixed={{ gone: true }}
        empty={
          <Empty icon={Ghost} title="Nothing has gone">
            The archive looks for each video at its source from time to time. Those that it no longer finds
            are listed here.
          </Empty>
        }
      />
    </Page>
  );
}
