import type { Extent, Stretch, Survey } from '#libs/contracts';

/** A stretch ends at whichever comes first, so that its reply is prompt and fits in one message. */
const LONGEST_MS = 5_000;
const MOST_FINDINGS = 200;

export const EMPTY_SURVEY: Survey = { videos: 0, files: 0, bytes: 0, findings: [] };

export function sumOf(surveys: readonly Survey[]): Survey {
  const total = (field: keyof Extent) => surveys.reduce((sum, survey) => sum + survey[field], 0);
  const findings = surveys.flatMap((survey) => survey.findings);
  return { videos: total('videos'), files: total('files'), bytes: total('bytes'), findings };
}

/** Visits places in order for a while, a batch at a time. `next` is the last one visited, or null if there are no more. */
export async function walkStretch(
  places: AsyncIterable<string>,
  batchSize: number,
  visit: (batch: readonly string[]) => Promise<Survey>,
): Promise<Stretch> {
  let total = EMPTY_SURVEY;
  let deadline: number | undefined;
  const batch: string[] = [];
  for await (const place of places) {
    // The first place waits for whole listings, which must not use up the time.
    deadline ??= performance.now() + LONGEST_MS;
    if (batch.push(place) < batchSize) continue;
    total = sumOf([total, await visit(batch.splice(0))]);
    if (performance.now() > deadline || total.findings.length >= MOST_FINDINGS)
      return { ...total, next: place };
  }
  return { ...(batch.length > 0 ? sumOf([total, await visit(batch)]) : total), next: null };
}
