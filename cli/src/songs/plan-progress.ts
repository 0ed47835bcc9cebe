import { SongPlanView, SongState, type SongTally } from '#libs/contracts';
import { pause } from '#libs/runtime';
import type { ApiClient } from '../api-client.js';
import { throughOutage } from '../outage.js';
import { note, table } from '../output.js';
import { ProgressBar } from '../progress-bar.js';

const POLL_MS = 1_000;

const total = (tally: SongTally) => Object.values(tally).reduce((sum, count) => sum + count, 0);

/** Waits until the plan is made or, with `toTheEnd`, until it has nothing left to fetch. */
export async function followPlan(
  api: ApiClient,
  started: SongPlanView,
  toTheEnd = false,
): Promise<SongPlanView> {
  const bar = new ProgressBar();
  let plan = started;
  try {
    while (plan.state === 'listing' || (toTheEnd && plan.state === 'fetching')) {
      const { fetched = 0, fetching = 0, failed = 0 } = plan.tally;
      const subject =
        plan.state === 'listing'
          ? plan.sources.map(({ name }) => name).join(', ')
          : `${fetched} fetched, ${fetching} to go, ${failed} failed`;
      bar.show({ stage: plan.state, fraction: fetched / (fetched + fetching || 1), subject });
      await pause(POLL_MS);
      plan = await throughOutage(() => api.get(`/songs/plans/${started.id}`, SongPlanView));
    }
    return plan;
  } finally {
    bar.close();
  }
}

/** A row for each list, and one for all of a plan's songs where that says more. */
export function progressTable(plans: readonly SongPlanView[]): string {
  const rows = plans.flatMap(({ lists, tally, options }) => {
    const room = (options.dryRun && options.limit) || Infinity;
    const whole =
      lists.length === 1 && options.scope === 'wanted' ? [] : [{ title: '(each song once)', tally }];
    return [...lists, ...whole].map((list) => [
      total(list.tally),
      ...SongState.options.map((state) =>
        Math.min(list.tally[state] ?? 0, state === 'planned' ? room : Infinity),
      ),
      list.title,
    ]);
  });
  return table(['SONGS', ...SongState.options.map((state) => state.toUpperCase()), 'LIST'], rows);
}

export function noteSourceFaults({ sources }: SongPlanView): void {
  for (const { name, error } of sources) if (error) note(`${name} could not be listed: ${error}`);
}
