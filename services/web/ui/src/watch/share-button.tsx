import { Link2 } from 'lucide-react';
import type { VideoDetail } from '#libs/contracts';
import { Copyable } from '../kit/copy';
import { DialogButton } from '../kit/dialog';
import { clock } from '../kit/format';

export function ShareButton({
  video: { watchUrl },
  media,
}: {
  video: VideoDetail;
  media: HTMLVideoElement | null;
}) {
  return (
    <DialogButton icon={Link2} text="Share" title="Share this video">
      {() => {
        const second = Math.floor(media?.currentTime ?? 0);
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
      }}
    </DialogButton>
  );
}
