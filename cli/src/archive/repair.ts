import type { Finding, Survey } from '#libs/contracts';
import type { ApiClient } from '../api-client.js';
import { follow } from '../requests/follow.js';
import { nameOf, walkArchive } from './walk.js';

/** Waits for the videos that a repair asked for, and looks again. `findings` are those that remain. */
export async function finishRepair(
  client: ApiClient,
  survey: Survey,
): Promise<Survey & { repaired: Finding[] }> {
  if (survey.findings.length === 0) return { ...survey, repaired: [] };
  const tried = new Map<string, Finding>();
  for (const finding of survey.findings) tried.set(nameOf(finding), await awaitRefetch(client, finding));

  // This look need not be deep: whatever was found damaged is hashed again.
  const after = await walkArchive(client, 'verify');
  const remaining = new Set(after.findings.map(nameOf));
  return {
    ...after,
    findings: after.findings.map((left) => ({
      ...left,
      repair: tried.get(nameOf(left))?.repair,
    })),
    repaired: [...tried.values()].filter((finding) => !remaining.has(nameOf(finding))),
  };
}

async function awaitRefetch(client: ApiClient, finding: Finding): Promise<Finding> {
  if (finding.repair?.outcome !== 'requested') return finding;
  const { requestIds } = finding.repair;
  for (const id of requestIds) {
    const { state, error } = await follow(client, id);
    if (state === 'archived') continue;
    const outcome = state === 'waiting' || state === 'parked' ? 'requested' : 'impossible';
    return {
      ...finding,
      repair: { outcome, requestIds, note: `The request is ${state}. ${error?.message ?? ''}` },
    };
  }
  return { ...finding, repair: { outcome: 'mended', requestIds, note: 'Fetched again, as a new version.' } };
}
