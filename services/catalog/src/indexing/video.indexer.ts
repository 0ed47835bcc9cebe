import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager } from 'typeorm';
import { archiveKeys, type Identity } from '#libs/contracts';
import { query } from '#libs/database';
import { indexFingerprint } from '../fingerprints/index-fingerprint.js';
import { spellingsIn } from '../search/search-text.js';
import { Vocabulary } from '../search/vocabulary.js';
import { SubtitleIndexer } from '../subtitles/subtitle.indexer.js';
import { Version } from '../videos/version.entity.js';
import { Video } from '../videos/video.entity.js';
import { catalogEntry, type CatalogEntry } from './catalog-entry.js';
import { type StoredVideo, StoredVideoReader } from './stored-video.reader.js';

/** The only writer of the catalog's videos. */
@Injectable()
export class VideoIndexer {
  constructor(
    private readonly database: DataSource,
    private readonly reader: StoredVideoReader,
    private readonly subtitles: SubtitleIndexer,
    private readonly vocabulary: Vocabulary,
  ) {}

  /** Makes the catalog say of one video what the bucket says. Safe to repeat, in any order. */
  index({ site, videoId }: Identity, leastRevision = 0): Promise<StoredVideo> {
    const video = { site, videoId };
    return this.database.transaction(async (manager) => {
      // The bucket is read under the lock, so whoever writes last has read last.
      await query(
        manager,
        sql`SELECT pg_advisory_xact_lock(hashtextextended(${archiveKeys.video(video)}, 0))`,
      );
      const stored = await this.reader.read(video);
      // A state that has been lost since it was changed must not bring a hidden video into view.
      if (stored.state.revision < leastRevision) return stored;
      const entry = catalogEntry(stored.manifests, stored.state);
      await (entry ? this.write(manager, entry) : manager.delete(Video, video));
      return stored;
    });
  }

  private async write(
    manager: EntityManager,
    { video, versions, tracks, fingerprint }: CatalogEntry,
  ): Promise<void> {
    const { site, videoId } = video;
    await manager.upsert(Video, video, ['videoId', 'site']);
    const { key, indexedTracks } = await manager.findOneOrFail(Video, {
      select: { key: true, indexedTracks: true },
      where: { site, videoId },
    });
    await manager.delete(Version, { videoKey: key });
    await manager.insert(
      Version,
      versions.map((version) => ({ ...version, videoKey: key })),
    );
    const spoken = await this.subtitles.index(manager, { key, indexedTracks }, tracks);
    await this.vocabulary.learn(manager, [...spellingsIn(video), ...spoken]);
    await indexFingerprint(manager, key, fingerprint);
  }
}
