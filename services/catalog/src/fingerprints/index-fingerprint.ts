import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import type { Fingerprint } from '#libs/contracts';
import { lockUntilCommit, query } from '#libs/database';
import { compareSounds, LEAST_SHARED_TERMS, MOST_HOLDERS, termsOf } from '#libs/songs';

const MOST_CANDIDATES = 50;

/** Files a video's fingerprint by its terms, and notes the videos already filed that hold the same recording. */
export async function indexFingerprint(
  manager: EntityManager,
  key: number,
  fingerprint?: Fingerprint,
): Promise<void> {
  if (!fingerprint) return;
  const json = JSON.stringify(fingerprint);
  const filed = await query(
    manager,
    sql`SELECT FROM catalog.fingerprints WHERE video_key = ${key} AND fingerprint = ${json}`,
  );
  if (filed.length > 0) return;

  // Two copies that are indexed at once would otherwise miss each other.
  await lockUntilCommit(manager, 'reprise.fingerprints');
  await query(manager, sql`DELETE FROM catalog.fingerprints WHERE video_key = ${key}`);
  const terms = termsOf(fingerprint);
  const candidates = await query<{ video_key: number; fingerprint: Fingerprint }>(
    manager,
    sql`
    SELECT video_key, fingerprint FROM catalog.fingerprints JOIN (
      SELECT video_key FROM unnest(${terms}::integer[]) AS own (term),
        LATERAL (SELECT video_key FROM catalog.fingerprint_terms WHERE term = own.term LIMIT ${MOST_HOLDERS}) holders
      GROUP BY video_key HAVING count(*) >= ${LEAST_SHARED_TERMS} ORDER BY count(*) DESC LIMIT ${MOST_CANDIDATES}
    ) sharing USING (video_key)`,
  );

  await query(manager, sql`INSERT INTO catalog.fingerprints VALUES (${key}, ${json})`);
  await query(
    manager,
    sql`INSERT INTO catalog.fingerprint_terms SELECT unnest(${terms}::integer[]), ${key}::integer`,
  );
  for (const candidate of candidates) {
    const match = compareSounds(candidate.fingerprint, fingerprint);
    if (!match) continue;
    await query(
      manager,
      sql`
      INSERT INTO catalog.same_recordings (earlier, later, agreement, whole)
      VALUES (${candidate.video_key}, ${key}, ${match.agreement}, ${match.whole})`,
    );
  }
}
