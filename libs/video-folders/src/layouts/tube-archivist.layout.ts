import { z } from 'zod';
import { InfoJson, metadataOfInfo } from '#libs/sites';
import { readJson } from '#libs/text-files';
import { type Clue, dayIn, type FileToStage } from '../clue.js';
import { identityInName, identityOfId, isWellFormed } from '../ids.js';
import type { Layout } from './layout.js';

const FROM = "Tube Archivist's name for it";

/** `UC…/id.mp4`, and before version 0.4 `Channel/20240517_id_Title.mp4`. */
export const tubeArchivist: Layout = {
  readPath({ folder, stem }) {
    const channelId = /(?:^|\/)(UC[\w-]{22})\/$/.exec(folder)?.[1];
    if (channelId && /^[\w-]{11}$/.test(stem)) {
      const channel = { id: channelId, name: channelId, url: channelUrl(channelId) };
      return { from: FROM, identity: identityOfId(stem), metadata: { channel } };
    }
    const [, day, id = '', title] = /^(\d{8})_([\w-]{11})_(.*)$/s.exec(stem) ?? [];
    const identity = dayIn(day) ? identityInName(id) : undefined;
    return (
      identity && {
        from: FROM,
        identity,
        isGuess: !isWellFormed(identity),
        metadata: { title, uploadDate: dayIn(day) },
      }
    );
  },
};

const Fields = z.record(z.string(), z.unknown());
const Video = z.looseObject({
  youtube_id: z.string().regex(/^[\w-]{11}$/),
  published: z.union([z.number(), z.string()]).optional().catch(undefined),
  channel: Fields.catch({}),
  player: Fields.catch({}),
  stats: Fields.catch({}),
});
const Comments = z.object({ comment_comments: z.array(Fields) });
const Embedded = z.object({ video: z.unknown(), comments: z.unknown().optional() });

/** A video's document, and that of its comments, from a backup. Both are kept in the forms that yt-dlp writes. */
export function readTubeArchivistRecord(document: unknown, comments?: unknown): Clue | undefined {
  const video = Video.safeParse(document).data;
  if (!video) return undefined;
  const { youtube_id: id, published, channel, player, stats } = video;
  const whole = {
    ...stats,
    id,
    extractor: 'youtube',
    title: video['title'],
    description: video['description'],
    tags: video['tags'],
    categories: video['category'],
    channel: channel['channel_name'],
    channel_id: channel['channel_id'],
    channel_url: typeof channel['channel_id'] === 'string' ? channelUrl(channel['channel_id']) : undefined,
    duration: player['duration'],
    ...(typeof published === 'number'
      ? { timestamp: published }
      : { upload_date: dayIn(published)?.replaceAll('-', '') }),
  };
  const said = Comments.safeParse(comments).data?.comment_comments.map(asYtDlpComment) ?? [];
  return {
    from: "Tube Archivist's record",
    identity: { site: 'youtube', videoId: id },
    metadata: metadataOfInfo(InfoJson.parse(whole)),
    files: [jsonFile('info', whole), ...(said.length > 0 ? [jsonFile('comments', said)] : [])],
  };
}

/** The same documents, as it embeds them in a file's tags when it is told to. */
export function readTubeArchivistTag(text: string): Clue {
  const { video, comments } = Embedded.parse(readJson(text));
  const clue = readTubeArchivistRecord(video, comments);
  if (!clue) throw new Error('It names no video.');
  return clue;
}

function asYtDlpComment(comment: Record<string, unknown>): Record<string, unknown> {
  const renamed = (name: string) => name.replace(/^comment_/, '').replace('likecount', 'like_count');
  return Object.fromEntries(Object.entries(comment).map(([name, value]) => [renamed(name), value]));
}

function jsonFile(kind: 'info' | 'comments', value: unknown): FileToStage {
  return {
    kind,
    name: `${kind}.json`,
    contentType: 'application/json',
    content: Buffer.from(JSON.stringify(value)),
  };
}

function channelUrl(id: string): string {
  return `https://www.youtube.com/channel/${id}`;
}
