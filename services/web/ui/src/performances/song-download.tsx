import { Download } from 'lucide-react';
import { API } from '../api/client';
import { LinkButton } from '../kit/button';
import { videoPath, type VideoRef } from '../videos/links';

export function SongDownload({ video, index, title }: { video: VideoRef; index: number; title: string }) {
  return (
    <LinkButton
      small
      look="quiet"
      icon={Download}
      label={`Download ${title} as audio`}
      href={`${API}${videoPath(video)}/songs/${index}/audio`}
    />
  );
}
