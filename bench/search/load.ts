import type { DataSource } from 'typeorm';
import { INITIAL_STATE, type Manifest, MANIFEST_FORMAT } from '#libs/contracts';
import { catalogEntry } from '../../services/catalog/src/indexing/catalog-entry.js';
import { spellingsIn } from '../../services/catalog/src/search/search-text.js';
import { Vocabulary } from '../../services/catalog/src/search/vocabulary.js';
import { Video } from '../../services/catalog/src/videos/video.entity.js';
import type { Title } from './titles.js';

const ROWS_PER_INSERT = 500;

/** Writes the rows that the indexer would, `copies` times over, and the same titles as a bare table for ILIKE. */
export async function load(database: DataSource, titles: readonly Title[], copies: number): Promise<void> {
  const [loaded] = await database.query<{ table: string | null }[]>(`SELECT to_regclass('plain') AS table`);
  if (loaded?.table) return;

  const { manager } = database;
  const vocabulary = new Vocabulary(database);
  await database.query('TRUNCATE catalog.videos CASCADE');
  await withoutTermIndex(database, async () => {
    for (let at = 0; at < titles.length; at += ROWS_PER_INSERT) {
      const videos = titles
        .slice(at, at + ROWS_PER_INSERT)
        .flatMap((title) => catalogEntry([manifestOf(title)], INITIAL_STATE)?.video ?? []);
      await manager.insert(Video, videos);
      await vocabulary.learn(manager, videos.flatMap(spellingsIn));
    }
    await copyRows(database, copies - 1);
  });
  await database.query(
    `CREATE TABLE plain AS SELECT video_id AS id, summary ->> 'title' AS title, day FROM catalog.videos`,
  );
  await database.query('VACUUM ANALYZE');
}

/** Building it once at the end takes a fraction of the time. */
async function withoutTermIndex(database: DataSource, fill: () => Promise<void>): Promise<void> {
  const [index] = await database.query<{ definition: string }[]>(
    `SELECT pg_get_indexdef('catalog.videos_by_term'::regclass) AS definition`,
  );
  await database.query('DROP INDEX catalog.videos_by_term');
  await fill();
  await database.query(`SET LOCAL maintenance_work_mem = '512MB'; ${index?.definition}`);
}

/** A copy has another id and day, and the same words: every query has that many times the hits. */
async function copyRows(database: DataSource, copies: number): Promise<void> {
  const changed: Readonly<Record<string, string>> = {
    video_id: `video_id || '.' || copy`,
    source_url: `source_url || '.' || copy`,
    summary: `jsonb_set(summary, '{id}', to_jsonb(video_id || '.' || copy))`,
    // Within its year, which is among its terms.
    day: `date_trunc('year', day)::date + (extract(doy FROM day)::integer + 37 * copy) % 365`,
  };
  const names = database
    .getMetadata(Video)
    .columns.flatMap((column) => (column.isGenerated ? [] : column.databaseName));
  await database.query(
    `INSERT INTO catalog.videos (${names.join()}) SELECT ${names.map((name) => changed[name] ?? name).join()}
     FROM generate_series(1, $1::integer) AS copy, catalog.videos ORDER BY copy, key`,
    [copies],
  );
}

function manifestOf({ id, title, talent, publishedAt }: Title): Manifest {
  return {
    format: MANIFEST_FORMAT,
    site: 'youtube',
    videoId: id,
    version: 'v1',
    profile: 'webm',
    archivedAt: publishedAt,
    origin: { name: 'source' },
    metadata: {
      title,
      description: '',
      channel: { id: `channel-${talent}`, name: talent, url: null },
      uploadDate: publishedAt.slice(0, 10),
      sourceUrl: `https://www.youtube.com/watch?v=${id}`,
      duration: null,
      language: null,
      tags: [],
      chapters: [],
    },
    // The file has no lengths, so each is made up from the id.
    media: {
      duration: id.charCodeAt(0) * id.charCodeAt(1),
      width: 1920,
      height: 1080,
      videoCodec: 'vp9',
      audioCodec: 'opus',
    },
    processing: { video: 'copied', audio: 'copied', settings: {}, check: {} },
    files: [
      {
        kind: 'thumbnail',
        name: 'thumbnail.jpg',
        contentType: 'image/jpeg',
        size: 1,
        sha256: '0'.repeat(64),
      },
    ],
    warnings: [],
  };
}
