import type { Lane } from '#libs/contracts';
import type { PacingSettings } from '../pacing/pacing.settings.js';
import type { SiteState } from '../pacing/site-clocks.js';

/** A queued request. Its site is null if it is an upload. */
export interface Candidate {
  readonly id: string;
  readonly lane: Lane;
  readonly site: string | null;
}

export interface Room {
  readonly limits: Pick<PacingSettings, 'siteConcurrency' | 'siteDelaySeconds'>;
  readonly sites: readonly SiteState[];
  /** How many more backlog requests the pipeline may hold. */
  readonly window: number;
  /** How many of those may be downloads. */
  readonly drip: number;
}

/** Takes from the candidates, in their order, all that there is room for. */
export function choose(candidates: readonly Candidate[], room: Room): Candidate[] {
  const chosen: Candidate[] = [];
  const fits = ({ lane, site }: Candidate) => {
    const backlog = chosen.filter((each) => each.lane === 'backlog');
    if (lane === 'backlog' && backlog.length >= room.window) return false;
    if (site === null) return true;
    if (lane === 'backlog' && backlog.filter((each) => each.site !== null).length >= room.drip) return false;
    return chosen.filter((each) => each.site === site).length < placesAt(site, lane, room);
  };
  for (const candidate of candidates) if (fits(candidate)) chosen.push(candidate);
  return chosen;
}

function placesAt(site: string, lane: Lane, { limits, sites }: Room): number {
  const state = sites.find((each) => each.site === site);
  if (state?.coolingUntil) return 0;
  const free = limits.siteConcurrency - (state?.downloading ?? 0);
  if (limits.siteDelaySeconds === 0) return free;
  // Downloads that piled up before busy workers would start together. A person's may still pass the backlog's.
  const unstarted = lane === 'urgent' ? state?.urgentUnstarted : state?.unstarted;
  return state?.pausing || unstarted ? 0 : Math.min(1, free);
}
