import sql from 'sql-template-tag';
import type { DataSource, EntityManager } from 'typeorm';
import { seal } from '#libs/archive-records';
import {
  archiveKeys,
  type CatalogCopy,
  type Fingerprint,
  type Identity,
  Manifest,
  MANIFEST_FORMAT,
  type VersionView,
  VideoState,
  type VideoSummary,
} from '#libs/contracts';
import { query } from '#libs/database';
import type { VideoDetails } from '../videos/video.entity.js';

interface Row {
  readonly state: VideoState | null;
  readonly isDue: boolean;
  readonly versions: readonly { view: VersionView; content: string | null }[];
  /** Only if a manifest must be recalled. */
  readonly shown: Shown | null;
}

/** What the catalog shows of a video, beside its versions. */
interface Shown {
  readonly summary: VideoSummary;
  readonly details: VideoDetails;
  readonly fingerprint: Fingerprint | null;
}

/** The catalog's copy of each video's records, in order. Undefined for one that it has never read. */
export async function readCopies(
  db: DataSource | EntityManager,
  videos: readonly Identity[],
): Promise<(CatalogCopy | undefined)[]> {
  const rows = await query<Row>(
    db,
    sql`
    SELECT coalesce(videos.state, folders.state) AS state,
      folders.folder IS NULL OR folders.due_at IS NOT NULL AS "isDue",
      coalesce(held.versions, '[]') AS versions,
      CASE WHEN held.lacks_text THEN json_build_object('summary', summary, 'details', details,
        'fingerprint', (SELECT fingerprint FROM catalog.fingerprints WHERE video_key = videos.key)) END AS shown
    FROM unnest(${videos.map(({ site }) => site)}::text[], ${videos.map(({ videoId }) => videoId)}::text[],
      ${videos.map(archiveKeys.video)}::text[]) WITH ORDINALITY AS asked (site, video_id, folder, place)
    LEFT JOIN catalog.videos USING (site, video_id)
    LEFT JOIN catalog.folders ON folders.folder = asked.folder COLLATE "C",
    LATERAL (
      SELECT json_agg(json_build_object('view', view, 'content', content) ORDER BY versions.place) AS versions,
        bool_or(content IS NULL) AS lacks_text
      FROM catalog.versions LEFT JOIN catalog.manifests
        ON manifests.video_key = videos.key AND manifests.version = view ->> 'version'
      WHERE versions.video_key = videos.key
    ) AS held
    ORDER BY asked.place`,
  );
  return rows.map(({ state, isDue, versions, shown }) => {
    if (!state) return undefined;
    return {
      state: VideoState.parse(state),
      isDueForMirror: isDue,
      versions: versions.map(({ view, content }, place) => ({
        version: view.version,
        profile: view.profile,
        manifest: content ?? (shown && seal(recall(view, shown, place === 0))),
        isRecalled: content === null,
      })),
    };
  });
}

/** All of a manifest that the catalog shows. How the media was made is not among it. */
function recall(view: VersionView, { summary, details, fingerprint }: Shown, isPlayed: boolean): Manifest {
  const { title, channel, uploadDate } = summary;
  return Manifest.parse({
    ...view,
    site: summary.site,
    videoId: summary.id,
    format: MANIFEST_FORMAT,
    metadata: { ...details, title, channel, uploadDate, tags: details.sourceTags },
    media: view,
    processing: { video: null, audio: null, settings: {}, check: {} },
    fingerprint: isPlayed ? (fingerprint ?? undefined) : undefined,
  });
}
