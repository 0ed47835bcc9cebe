import { Failure, type Selection, type SourceKind } from '#libs/contracts';
import { identifySource } from '#libs/sites';

/** Something that holds videos, and may hold more tomorrow. */
export interface Source {
  readonly site: string;
  readonly kind: SourceKind;
  /** Null for a handle, until the site has been asked. */
  readonly sourceId: string | null;
  readonly url: string;
}

export const HOLODEX = 'holodex';

const DEFAULT_TOPICS = 'Music_Cover,Original_Song';
/** Topics are sometimes wrong, and a length outside this range is the best sign of it. */
const SONG_SECONDS = { min: 60, max: 600 };

export function readSource(typed: string): Source {
  const holodex = /^holodex(?::(.*))?$/i.exec(typed.trim());
  if (!holodex) return identifySource(typed);

  const topics = [
    ...new Set((holodex[1] || DEFAULT_TOPICS).split(',').map((topic) => topic.trim())),
  ].toSorted();
  if (topics.length > 5 || !topics.every((topic) => /^[\w'-]{1,50}$/.test(topic))) {
    throw new Failure('unsupported_url', `Name up to five Holodex topics, as in holodex:${DEFAULT_TOPICS}.`);
  }
  const sourceId = topics.join(',');
  return { site: HOLODEX, kind: 'topics', sourceId, url: `${HOLODEX}:${sourceId}` };
}

export function topicsAt(url: string): string[] {
  return url.slice(HOLODEX.length + 1).split(',');
}

/** Fills in the rules that a kind of source has unless it is told otherwise. */
export function selectionFor({ site }: Source, { rules, profile, options, priority }: Selection): Selection {
  const hasLength = rules.minDuration !== null || rules.maxDuration !== null;
  const length = site === HOLODEX &&
    !hasLength && { minDuration: SONG_SECONDS.min, maxDuration: SONG_SECONDS.max };
  return { rules: { ...rules, ...length }, profile, options, priority };
}
