import { Play } from 'lucide-react';
import { useState } from 'react';
import type { CopyView } from '#libs/contracts';
import { withQuery } from '../api/address';
import { API, readReply } from '../api/client';
import { Button } from '../kit/button';
import { DialogButton } from '../kit/dialog';
import { Notice } from '../kit/notice';
import { LIBRARY } from './library-actions';
import { nameOf } from './name';

export function PreviewButton({ copy }: { copy: CopyView }) {
  const { path, preview } = copy;
  if (!preview) {
    return (
      <Button
        small
        look="quiet"
        icon={Play}
        disabled
        label="No preview: only video and audio in REPRISE_SONG_FOLDERS can be played"
      />
    );
  }
  return (
    <DialogButton
      small
      look="quiet"
      icon={Play}
      label="Preview"
      title={nameOf(copy)}
      wide={preview === 'video'}
    >
      {() => <Player kind={preview} path={path} />}
    </DialogButton>
  );
}

function Player({ kind: Media, path }: { kind: 'video' | 'audio'; path: string }) {
  const [fault, setFault] = useState<string>();
  const src = withQuery(`${API}${LIBRARY}/preview`, { path });
  return (
    <>
      {fault ? (
        <Notice tone="bad">{fault}</Notice>
      ) : (
        <Media
          className="song-preview"
          src={src}
          controls
          autoPlay
          onError={() => void faultAt(src).then(setFault)}
        />
      )}
      <span className="song-path">{path}</span>
    </>
  );
}

/** A media element does not tell what the server said, so it is asked again. */
async function faultAt(src: string): Promise<string> {
  try {
    const response = await fetch(src, { headers: { range: 'bytes=0-0' } });
    if (!response.ok) readReply(response.status, await response.text());
    return 'This browser cannot play the file.';
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}
