import sql, { join, type Sql } from 'sql-template-tag';
import type { Scope, VideoFilter } from '#libs/contracts';
import { foldChannel } from '../search/search-text.js';

export function allOf(conditions: readonly (Sql | false | undefined)[]): Sql {
  const given = conditions.filter((condition) => condition !== false && condition !== undefined);
  return given.length > 0 ? join(given, ' AND ', '(', ')') : sql`true`;
}

export function inScope({ visibility }: Scope): Sql {
  return visibility === 'any' ? sql`true` : sql`visibility = ${visibility}`;
}

/** The filter as a condition on `catalog.videos`. */
export function passing(filter: VideoFilter): Sql {
  const { site, channel, tag, from, to, minDuration, maxDuration, gone } = filter;
  return allOf([
    inScope(filter),
    site !== undefined && sql`site = ${site}`,
    channel !== undefined && sql`(channel_key = ${channel} OR folded_channel = ${foldChannel(channel)})`,
    tag !== undefined && sql`tags <> '{}' AND tags @> ${[tag]}::text[]`,
    from !== undefined && sql`day >= ${from}`,
    to !== undefined && sql`day <= ${to}`,
    minDuration !== undefined && sql`duration >= ${minDuration}`,
    maxDuration !== undefined && sql`duration <= ${maxDuration}`,
    gone !== undefined && sql`gone = ${gone}`,
  ]);
}
