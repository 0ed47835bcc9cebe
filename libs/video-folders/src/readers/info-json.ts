import { z } from 'zod';
import { COMMENTS_FILE } from '#libs/chat';
import { describesVideo, identityOfInfo, InfoJson, metadataOfInfo, publicInfo } from '#libs/sites';
import { readJson } from '#libs/text-files';
import type { Clue } from '../clue.js';
import { identityAt, identityOfId } from '../ids.js';

const Commented = z.object({ comments: z.array(z.unknown()).min(1) });

/** yt-dlp's own account of a video. The file is kept, without its owner's cookies and addresses. */
export function readInfoJson(text: string): Clue {
  const whole: unknown = readJson(text);
  const info = InfoJson.safeParse(whole).data;
  if (!info) throw new Error('It is not a JSON object.');
  if (!describesVideo(info)) throw new Error('It describes a channel or a playlist.');
  const stated = identityOfInfo(info) ?? identityAt(info.webpage_url ?? '', info.id);
  const comments = Commented.safeParse(whole).data?.comments;
  return {
    from: 'its info.json',
    identity: stated ?? identityOfId(info.id ?? ''),
    isGuess: !stated,
    metadata: { ...metadataOfInfo(info), title: info.title },
    files: [
      {
        kind: 'info',
        name: 'info.json',
        contentType: 'application/json',
        content: Buffer.from(publicInfo(whole)),
      },
      ...(comments ? [{ ...COMMENTS_FILE, content: Buffer.from(JSON.stringify(comments)) }] : []),
    ],
  };
}
