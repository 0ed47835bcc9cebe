// Terms for what is filtered by, so that the index of terms narrows a search before any row is read.
import { termForWhole } from '../search-terms/terms.js';
import type { Video } from '../videos/video.entity.js';

/** Earlier and later years share a term with these, so a range without an end has few terms. */
const [FIRST_YEAR, LAST_YEAR] = [2005, 2040];

export function facet(
  name: 'channel' | 'site' | 'tag' | 'year' | 'gone',
  value: string | number | boolean,
): string {
  return `#${termForWhole(`${name}:${value}`)}`;
}

export function facetsOf(video: Pick<Video, 'channelKey' | 'site' | 'tags' | 'day' | 'gone'>): string[] {
  return [
    ...(video.channelKey === null ? [] : [facet('channel', video.channelKey)]),
    facet('site', video.site),
    ...video.tags.map((tag) => facet('tag', tag)),
    facet('year', yearOf(video.day)),
    facet('gone', video.gone),
  ];
}

/** A video of these days has one of these facets. */
export function facetsOfDays(from = '0001', to = '9999'): string[] {
  const [first, last] = [yearOf(from), yearOf(to)];
  return Array.from({ length: last - first + 1 }, (_, later) => facet('year', first + later));
}

function yearOf(day: string): number {
  return Math.min(LAST_YEAR, Math.max(FIRST_YEAR, Number(day.slice(0, 4))));
}
