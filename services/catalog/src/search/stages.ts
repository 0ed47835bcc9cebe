import sql from 'sql-template-tag';
import { allOf } from '../videos/video-filter.js';
import type { Match } from './match.js';
import type { Ranks } from './ranks.js';

/** A list of hits is a row of stages. The matches of one stage are merged, and no video is in two matches. */
export type Stage = readonly Match[];

/** A stage for each rank. */
export function rankedStages({ named, written, spoken }: Ranks): Stage[] {
  return [
    ...named,
    ...written.map((match, at) => without(match, [...named, ...written.slice(0, at).slice(-1)])),
    ...spoken.map((match) => without(match, [...named, ...written.slice(-1)])),
  ].map((match) => [match]);
}

/** The same videos as one stage, for an order that pays no heed to rank. */
export function singleStage(ranks: Ranks): Stage {
  return rankedStages({ ...ranks, written: ranks.written.slice(-1) }).flat();
}

function without(match: Match, others: readonly Match[]): Match {
  return {
    ...match,
    test: allOf([match.test, ...others.map(({ test }) => sql`NOT (${test})`)]),
    share: others.reduce((left, { share }) => Math.max(0, left - share), match.share),
  };
}
