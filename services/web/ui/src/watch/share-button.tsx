import { Link2 } from 'lucide-react';
import { useState } from 'react';
import type { VideoDetail } from '#libs/contracts';
import { Copyable } from '../kit/copy';
import { DialogButton } from '../kit/dialog';
import { clock } from '../kit/format';

interface ShareProps {
  readonly video: VideoDetail;
  readonly media: HTMLVideoElement | null;
}

export function ShareButton(props: ShareProps) {
  return (
    <DialogButton icon={Link2} text="Share" title="Share this video">
      {() => <Links {...props} />}
    </DialogButton>
  );
}

function Links({ video: { watchUrl }, media }: ShareProps) {
  const [second] = useState(Math.floor(media?.currentTime ?? 0));
  return (
    <>
      <Copyable text={watchUrl} label="the link" />
      {second > 0 && (
        <>
          <h3>Starting at {clock(second)}</h3>
          <Copyable text={`${watchUrl}&t=${second}`} label="the link to this moment" />
        </>
      )}
    </>
  );
}
