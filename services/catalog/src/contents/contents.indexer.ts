import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { type EntityManager, In } from 'typeorm';
import { archiveKeys } from '#libs/contracts';
import { query } from '#libs/database';
import { type FileKind, isKind } from '#libs/formats';
import { ChatIndexer } from '../chat/chat.indexer.js';
import { CommentIndexer } from '../chat/comment.indexer.js';
import { indexSongs } from '../performances/index-songs.js';
import { Version } from '../videos/version.entity.js';
import { Video } from '../videos/video.entity.js';

/** Of the chats of a rebuild's batch, so many are read at once. The rest are left to `ContentsRoutine`. */
const CHAT_BYTES_AT_ONCE = 100e6;

/** Indexes what lies inside videos: their chat, comments, songs and chapters. */
@Injectable()
export class ContentsIndexer {
  constructor(
    private readonly chat: ChatIndexer,
    private readonly comments: CommentIndexer,
  ) {}

  /** Goes by the videos' rows, which the caller has locked. Resolves to the words that can now be searched for. */
  async index(db: EntityManager, keys: readonly number[]): Promise<string[]> {
    const versions = await db.findBy(Version, { videoKey: In(keys) });
    const contents = (await db.findBy(Video, { key: In(keys) })).map((video) =>
      contentsOf(
        video,
        versions.filter(({ videoKey }) => videoKey === video.key),
      ),
    );

    const postponed = [];
    let bytes = 0;
    for (const { video, chat, infoFiles } of await this.chat.outdated(db, contents)) {
      if (bytes > CHAT_BYTES_AT_ONCE) postponed.push(video.key);
      else await this.chat.index(db, video, chat?.key, infoFiles);
      bytes += chat?.size ?? 0;
    }
    await query(
      db,
      sql`
      WITH done AS (DELETE FROM catalog.to_read WHERE video_key = ANY(${keys}) AND video_key <> ALL(${postponed}))
      INSERT INTO catalog.to_read SELECT unnest(${postponed}::integer[]) ON CONFLICT DO NOTHING`,
    );

    await this.comments.index(
      db,
      contents.map(({ video, commentFiles }) => ({ key: video.key, files: commentFiles })),
    );
    return indexSongs(db, contents);
  }
}

/** Each thing comes from the newest version that has it. */
function contentsOf(video: Video, versions: readonly Version[]) {
  const { site, videoId } = video;
  const newestFirst = versions.map(({ view }) => view).sort((a, b) => (a.version < b.version ? 1 : -1));
  const filesOf = (kind: FileKind) =>
    newestFirst.flatMap(({ version, files }) =>
      files
        .filter(isKind(kind))
        .map(({ name, size }) => ({ key: archiveKeys.file({ site, videoId, version }, name), size })),
    );
  const infoFiles = filesOf('info').map(({ key }) => key);
  return {
    video,
    chat: filesOf('chat')[0],
    infoFiles,
    commentFiles: [...filesOf('comments').map(({ key }) => key), ...infoFiles],
    credit: newestFirst.find(({ song }) => song)?.song,
  };
}
