import { Injectable } from '@nestjs/common';
import { DataSource, In, IsNull, LessThan, Not, type Repository } from 'typeorm';
import { z } from 'zod';
import {
  type MarkChanges,
  type PageQuery,
  type PersonalList,
  Site,
  Timestamp,
  VideoId,
  type VideoMarks,
  type VideoSummary,
} from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { MarksRow } from './marks.entity.js';

type VideoRef = Pick<VideoSummary, 'site' | 'id'>;

const LISTED_BY = { continue: 'positionAt', favourites: 'favouriteAt', watched: 'watchedAt' } as const;
const UNMARKED = { positionAt: IsNull(), watchedAt: IsNull(), favouriteAt: IsNull() };
const Place = z.tuple([Timestamp, Site, VideoId]);

export const isSameVideo = (one: VideoRef) => (other: VideoRef) =>
  one.site === other.site && one.id === other.id;

/** Each person's places, watched marks and favourites. Every method is about one person, so none can tell of another. */
@Injectable()
export class MarkKeeper {
  private readonly rows: Repository<MarksRow>;

  constructor(database: DataSource) {
    this.rows = database.getRepository(MarksRow);
  }

  /** Those of the videos that have any. */
  async on(person: string, videos: readonly VideoRef[]): Promise<VideoMarks[]> {
    const rows = await this.rows.findBy({ person, videoId: In(videos.map(({ id }) => id)) });
    return rows.map(toView).filter((marks) => videos.some(isSameVideo(marks)));
  }

  /** Writes only what it is given, so that a player's place does not undo a favourite from another device. */
  async change(
    person: string,
    { site, id }: VideoRef,
    { position, watched, favourite }: MarkChanges,
  ): Promise<VideoMarks> {
    const which = { person, site, videoId: id };
    const stamp = (isMarked: boolean) => (isMarked ? new Date() : null);
    const second = typeof position === 'number' ? Math.floor(position) : null;
    const changes = {
      ...((position !== undefined || watched !== undefined) && {
        position: second,
        positionAt: stamp(second !== null),
      }),
      ...(watched !== undefined && { watchedAt: stamp(watched) }),
      ...(favourite !== undefined && { favouriteAt: stamp(favourite) }),
    };
    await this.rows.upsert({ ...which, ...changes }, ['person', 'site', 'videoId']);
    await this.rows.delete({ ...which, ...UNMARKED });
    const [marks] = await this.on(person, [{ site, id }]);
    return marks ?? { site, id, position: null, watched: false, favourite: false };
  }

  /** The last marked first. */
  async list(person: string, list: PersonalList, { limit, cursor }: z.infer<typeof PageQuery>) {
    const at = LISTED_BY[list];
    const after = ([time, site, videoId]: z.infer<typeof Place>) => [
      { person, [at]: LessThan(new Date(time)) },
      { person, [at]: new Date(time), site: LessThan(site) },
      { person, [at]: new Date(time), site, videoId: LessThan(videoId) },
    ];
    const rows = await this.rows.find({
      where: cursor ? after(readCursor(cursor, Place)) : { person, [at]: Not(IsNull()) },
      order: { [at]: 'DESC', site: 'DESC', videoId: 'DESC' },
      take: limit + 1,
    });
    return toPage(rows, limit, (row) => [row[at], row.site, row.videoId], toView);
  }

  /** Resolves to how many videos had marks. */
  async clear(person: string): Promise<number> {
    return (await this.rows.delete({ person })).affected ?? 0;
  }
}

function toView({ site, videoId, position, watchedAt, favouriteAt }: MarksRow): VideoMarks {
  return { site, id: videoId, position, watched: watchedAt !== null, favourite: favouriteAt !== null };
}
