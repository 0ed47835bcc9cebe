import { asThumbnail } from '#libs/media';
import { channelNamed, type Clue, dayIn } from '../clue.js';
import { identityAt } from '../ids.js';
import type { MediaHeader } from '../media-header.js';

/** What yt-dlp's `--embed-metadata` and Reprise write into a file. Both put its address in the comment. */
export function readTags({ tags, chapters, cover }: MediaHeader): Clue {
  const { title, artist, date, description, addresses } = tags;
  const thumbnail = cover && asThumbnail(cover);
  const identity = addresses.map((address) => identityAt(address)).find(Boolean);
  return {
    from: 'its tags',
    identity,
    metadata: {
      title,
      description,
      channel: channelNamed(artist),
      uploadDate: dayIn(date),
      chapters,
    },
    files: thumbnail ? [{ ...thumbnail, content: cover }] : [],
  };
}
