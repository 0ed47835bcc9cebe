import type { Query } from './queries.js';

export interface Timing {
  readonly kind: string;
  readonly ms: number;
}

/** One query at a time. */
export async function time(
  queries: readonly Query[],
  searcher: { firstPage(query: Query): Promise<unknown> },
): Promise<Timing[]> {
  const timings: Timing[] = [];
  for (const query of queries) {
    const start = performance.now();
    await searcher.firstPage(query);
    timings.push({ kind: query.kind, ms: performance.now() - start });
  }
  return timings;
}

/** By nearest rank. */
export function percentile(timings: readonly Timing[], percent: number): number {
  const sorted = timings.map(({ ms }) => ms).sort((a, b) => a - b);
  return sorted[Math.ceil((sorted.length * percent) / 100) - 1] ?? NaN;
}
