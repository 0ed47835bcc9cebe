import { isDeepStrictEqual } from 'node:util';
import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import type { VideoFolder } from '#libs/archive-records';
import { archiveKeys, type CatalogCopy } from '#libs/contracts';
import { query } from '#libs/database';

/** One video that the indexer has just written. */
export interface Indexed {
  readonly folder: VideoFolder;
  /** Null if all that is left of it is its state. */
  readonly key: number | null;
  readonly before?: CatalogCopy;
}

/** Keeps the manifests' texts, and makes each video due for the mirror if it has changed, or `mayHaveChanged`. */
export async function writeCopies(
  manager: EntityManager,
  indexed: readonly Indexed[],
  mayHaveChanged: boolean,
): Promise<void> {
  const withNewVersions = indexed.filter(hasOtherManifests);
  await writeManifests(
    manager,
    indexed.filter((each) => hasOtherManifests(each) || lacksText(each)),
  );

  const rows = indexed.map(({ folder: { video, state }, key }) => ({
    folder: archiveKeys.video(video),
    site: video.site,
    video_id: video.videoId,
    video_key: key,
    state: key === null ? state : null,
  }));
  const changed = indexed.filter(
    (each) =>
      mayHaveChanged || hasOtherManifests(each) || !isDeepStrictEqual(each.before?.state, each.folder.state),
  );
  await query(
    manager,
    sql`
    INSERT INTO catalog.folders (folder, site, video_id, video_key, state)
    SELECT folder, site, video_id, video_key, state
    FROM jsonb_populate_recordset(NULL::catalog.folders, ${JSON.stringify(rows)})
    ON CONFLICT (folder) DO UPDATE SET video_key = excluded.video_key, state = excluded.state,
      stamp = excluded.stamp, due_at = excluded.due_at, retry_at = NULL,
      is_whole = folders.is_whole AND folders.folder <> ALL(${namesOf(withNewVersions)})
    WHERE folders.folder = ANY(${namesOf(changed)})`,
  );
}

async function writeManifests(manager: EntityManager, indexed: readonly Indexed[]): Promise<void> {
  if (indexed.length === 0) return;
  const rows = indexed.flatMap(({ folder, key, before }) =>
    [...folder.manifestTexts]
      // One that was recalled must still give way to the real one, should that turn up.
      .filter(
        ([, text]) => !before?.versions.some(({ manifest, isRecalled }) => isRecalled && manifest === text),
      )
      .map(([version, content]) => ({ video_key: key, version, content })),
  );
  await query(
    manager,
    sql`DELETE FROM catalog.manifests WHERE video_key = ANY(${indexed.map(({ key }) => key)})`,
  );
  await query(
    manager,
    sql`INSERT INTO catalog.manifests
    SELECT * FROM jsonb_populate_recordset(NULL::catalog.manifests, ${JSON.stringify(rows)})`,
  );
}

function hasOtherManifests({ folder: { manifestTexts }, before }: Indexed): boolean {
  const versions = before?.versions ?? [];
  const isSame = ({ version, manifest, isRecalled }: CatalogCopy['versions'][number]) =>
    isRecalled ? manifestTexts.has(version) : manifestTexts.get(version) === manifest;
  return versions.length !== manifestTexts.size || !versions.every(isSame);
}

function lacksText({ before }: Indexed): boolean {
  return before?.versions.some(({ isRecalled }) => isRecalled) ?? false;
}

function namesOf(indexed: readonly Indexed[]): string[] {
  return indexed.map(({ folder }) => archiveKeys.video(folder.video));
}
