import sql, { join, type Sql } from 'sql-template-tag';
import type { Scope, VideoFilter } from '#libs/contracts';
import { facet, facetsOfDays } from '../search/facets.js';

/** A filter whose channel and tag have been looked up. */
export interface Filter extends VideoFilter {
  readonly channel?: never;
  readonly channelKeys?: readonly string[];
  readonly tag?: never;
  readonly tagSpellings?: readonly string[];
}

/** One part of a filter. */
export interface Restriction {
  readonly on: 'site' | 'channel' | 'tag' | 'day' | 'duration' | 'gone' | 'warning';
  readonly test: Sql;
  /** Whatever passes has one of these terms. Empty if there are none for it. */
  readonly facets: readonly string[];
}

export function allOf(conditions: readonly (Sql | false | undefined)[]): Sql {
  const given = conditions.filter((condition) => condition !== false && condition !== undefined);
  return given.length > 0 ? join(given, ' AND ', '(', ')') : sql`true`;
}

export function inScope({ visibility }: Scope): Sql {
  return visibility === 'any' ? sql`true` : sql`visibility = ${visibility}`;
}

/** The filter as a condition on `catalog.videos`. */
export function passing(filter: Filter): Sql {
  return allOf([inScope(filter), ...restrictionsOf(filter).map(({ test }) => test)]);
}

export function restrictionsOf(filter: Filter): Restriction[] {
  const { site, channelKeys, tagSpellings, from, to, minDuration, maxDuration, gone, warning } = filter;
  const restrictions: Restriction[] = [];
  const add = (on: Restriction['on'], test: Sql, facets: string[] = []) =>
    restrictions.push({ on, test, facets });

  if (site !== undefined) add('site', sql`site = ${site}`, [facet('site', site)]);
  if (channelKeys) {
    // Only for a plain equality does Postgres read a channel's videos in order from the index.
    const test =
      channelKeys.length === 1
        ? sql`channel_key = ${channelKeys[0]}`
        : sql`channel_key = ANY(${channelKeys})`;
    add(
      'channel',
      test,
      channelKeys.map((key) => facet('channel', key)),
    );
  }
  if (tagSpellings) {
    const facets = tagSpellings.map((tag) => facet('tag', tag));
    add('tag', sql`tags <> '{}' AND tags && ${tagSpellings}::text[]`, facets);
  }
  if (from ?? to) {
    add(
      'day',
      allOf([from !== undefined && sql`day >= ${from}`, to !== undefined && sql`day <= ${to}`]),
      facetsOfDays(from, to),
    );
  }
  if (minDuration !== undefined) add('duration', sql`duration >= ${minDuration}`);
  if (maxDuration !== undefined) add('duration', sql`duration <= ${maxDuration}`);
  if (gone !== undefined) add('gone', sql`gone = ${gone}`, [facet('gone', gone)]);
  if (warning !== undefined)
    add(
      'warning',
      sql`key IN (SELECT video_key FROM (${STANDING_WARNINGS}) AS standing WHERE code = ${warning})`,
    );
  return restrictions;
}

/** The warnings that still hold: a newer version in the same profile takes the place of one that fell short. */
export const STANDING_WARNINGS = sql`
  SELECT video_key, warning ->> 'code' AS code
  FROM catalog.versions AS warned, jsonb_array_elements(view -> 'warnings') AS warning
  WHERE view -> 'warnings' <> '[]' AND NOT EXISTS (
    SELECT FROM catalog.versions AS newer
    WHERE newer.video_key = warned.video_key AND newer.place < warned.place
      AND newer.view -> 'profile' = warned.view -> 'profile')`;
