import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager, In } from 'typeorm';
import { bestRecords, readFolder, type StoredFolder, type VideoFolder } from '#libs/archive-records';
import { archiveKeys, type CatalogCopy, type Identity } from '#libs/contracts';
import { query } from '#libs/database';
import { Archive } from '#libs/object-store';
import { ContentsIndexer } from '../contents/contents.indexer.js';
import { readCopies } from '../copies/read-copies.js';
import { writeCopies } from '../copies/write-copies.js';
import { indexFingerprint } from '../fingerprints/index-fingerprint.js';
import { spellingsIn } from '../search/search-text.js';
import { Vocabulary } from '../search/vocabulary.js';
import { SubtitleIndexer } from '../subtitles/subtitle.indexer.js';
import { Version } from '../videos/version.entity.js';
import { Video } from '../videos/video.entity.js';
import { catalogEntry, type CatalogEntry } from './catalog-entry.js';

const READS_AT_ONCE = 8;

/** One video as the bucket holds it, and as its best records tell of it. */
export interface Reading {
  readonly stored: StoredFolder;
  readonly folder: VideoFolder;
  readonly before?: CatalogCopy;
}

/** The only writer of the catalog's videos. Safe to repeat, in any order. */
@Injectable()
export class VideoIndexer {
  constructor(
    private readonly database: DataSource,
    private readonly archive: Archive,
    private readonly subtitles: SubtitleIndexer,
    private readonly contents: ContentsIndexer,
    private readonly vocabulary: Vocabulary,
  ) {}

  /**
   * Reads a video that may have changed. A record that is damaged, missing or older than the catalog's copy
   * changes nothing, so only a purge takes a video or a version out of the catalog.
   */
  index(video: Identity, leastRevision = 0): Promise<Reading> {
    return this.database.transaction(async (manager) => {
      const [before] = await this.lock(manager, [video]);
      const reading = await this.read(video, before);
      // A state that was lost before it was ever read must not bring a hidden video into view.
      if (reading.folder.state.revision >= leastRevision) await this.write(manager, [reading], true);
      return reading;
    });
  }

  /** The same for many, in a few statements. */
  indexAll(videos: readonly Identity[]): Promise<Reading[]> {
    return this.database.transaction(async (manager) => {
      const copies = await this.lock(manager, videos);
      const readings = await pMap(videos, (video, at) => this.read(video, copies[at]), {
        concurrency: READS_AT_ONCE,
      });
      await this.write(manager, readings, false);
      return readings;
    });
  }

  /** The bucket is read under these locks, so whoever writes last has read last. Their order rules out a deadlock. */
  private async lock(
    manager: EntityManager,
    videos: readonly Identity[],
  ): Promise<(CatalogCopy | undefined)[]> {
    await query(
      manager,
      sql`SELECT pg_advisory_xact_lock(hashtextextended(folder, 0))
      FROM unnest(${videos.map(archiveKeys.video).sort()}::text[]) AS folder`,
    );
    return readCopies(manager, videos);
  }

  private async read(video: Identity, before?: CatalogCopy): Promise<Reading> {
    const stored = await readFolder(this.archive, video);
    return { stored, before, folder: bestRecords({ archive: stored, catalog: before }) };
  }

  private async write(
    manager: EntityManager,
    readings: readonly Reading[],
    mayHaveChanged: boolean,
  ): Promise<void> {
    const held = readings.flatMap((reading) => {
      const entry = catalogEntry(reading.folder.manifests, reading.folder.state);
      return entry ? [{ ...reading, entry }] : [];
    });
    const purged = readings.filter(isOnlyAState);
    for (const { folder } of purged) await manager.delete(Video, folder.video);

    const keys = await this.writeEntries(
      manager,
      held.map(({ entry }) => entry),
    );
    const indexed = [...held, ...purged].map(({ folder, before }, at) => ({
      folder,
      before,
      key: keys[at] ?? null,
    }));
    await writeCopies(manager, indexed, mayHaveChanged);
  }

  /** Resolves to their keys. */
  private async writeEntries(manager: EntityManager, entries: readonly CatalogEntry[]): Promise<number[]> {
    if (entries.length === 0) return [];
    const videos = entries.map(({ video }) => video);
    await manager.upsert(Video, videos, ['videoId', 'site']);
    const rows = await manager.find(Video, {
      select: { key: true, site: true, videoId: true, indexedTracks: true },
      where: { videoId: In(videos.map(({ videoId }) => videoId)) },
    });
    const written = entries.map((entry) => ({ ...entry, row: rowOf(entry, rows) }));
    const keys = written.map(({ row }) => row.key);

    await manager.delete(Version, { videoKey: In(keys) });
    await manager.insert(
      Version,
      written.flatMap(({ versions, row }) => versions.map((version) => ({ ...version, videoKey: row.key }))),
    );

    const words = [videos.flatMap(spellingsIn)];
    for (const { row, tracks } of written) words.push(await this.subtitles.index(manager, row, tracks));
    words.push(await this.contents.index(manager, keys));
    await this.vocabulary.learn(manager, words.flat());
    for (const { row, fingerprint } of written) await indexFingerprint(manager, row.key, fingerprint);
    return keys;
  }
}

/** A tombstone, or what is left when one is lifted. */
function isOnlyAState({ folder: { manifests, state }, before }: Reading): boolean {
  const isPurged = ({ version }: { version: string }) =>
    state.deletion?.purgedAt ?? state.purged?.includes(version);
  if (manifests.length > 0 || (state.revision === 0 && !state.deletion)) return false;
  return (before?.versions ?? []).every(isPurged);
}

function rowOf({ video: { site, videoId } }: CatalogEntry, rows: readonly Video[]): Video {
  const row = rows.find((each) => each.site === site && each.videoId === videoId);
  if (!row) throw new Error(`${site}/${videoId} was written, but is not there.`);
  return row;
}
