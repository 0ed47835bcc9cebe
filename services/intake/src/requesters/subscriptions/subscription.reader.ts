import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, In } from 'typeorm';
import { z } from 'zod';
import type {
  FindUnsubscribed,
  Identity,
  ListSubscriptions,
  ReplyOf,
  SubscriptionView,
} from '#libs/contracts';
import { query, readCursor, toPage } from '#libs/database';
import { SubscriptionRow } from './subscription.entity.js';
import { noSubscription } from './subscriptions.js';

type Activity = SubscriptionView['videos'] & { id: string; listing: boolean };

@Injectable()
export class SubscriptionReader {
  constructor(private readonly database: DataSource) {}

  async get(id: string): Promise<SubscriptionView> {
    const [view] = await this.viewsOf(await this.database.manager.findBy(SubscriptionRow, { id }));
    if (!view) throw noSubscription(id);
    return view;
  }

  async list({ limit, cursor }: ListSubscriptions): Promise<ReplyOf<typeof ListSubscriptions>> {
    const [title, id] = cursor ? readCursor(cursor, z.tuple([z.string(), z.string()])) : ['', ''];
    const page = await query<{ id: string }>(
      this.database,
      sql`SELECT id FROM intake.subscription WHERE (lower(title), id) > (lower(${title}), ${id})
       ORDER BY lower(title), id LIMIT ${limit + 1}`,
    );
    const ids = page.map((row) => row.id);
    const rows = await this.database.manager.findBy(SubscriptionRow, { id: In(ids) });
    rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
    return toPage(
      await this.viewsOf(rows),
      limit,
      (view) => [view.title, view.id],
      (view) => view,
    );
  }

  unsubscribed({ videos }: FindUnsubscribed): Promise<Identity[]> {
    return query(
      this.database,
      sql`SELECT site, "videoId"
       FROM jsonb_to_recordset(${JSON.stringify(videos)}) AS video (site text, "videoId" text, "channelId" text)
       WHERE NOT EXISTS (SELECT FROM intake.subscription WHERE id = video.site || ':' || "channelId")
         AND NOT EXISTS (
           SELECT FROM intake.request JOIN intake.subscription_request ON request_id = id
           WHERE (request.site, request.video_id) = (video.site, "videoId"))`,
    );
  }

  private async viewsOf(rows: readonly SubscriptionRow[]): Promise<SubscriptionView[]> {
    const activities = await query<Activity>(
      this.database,
      sql`SELECT asked.id,
         EXISTS (SELECT FROM intake.listing WHERE subscription_id = asked.id) AS listing,
         count(*) FILTER (WHERE state = 'archived') AS archived,
         count(*) FILTER (WHERE state NOT IN ('archived', 'failed', 'cancelled')) AS pending,
         count(*) FILTER (WHERE state = 'failed') AS failed
       FROM unnest(${rows.map(({ id }) => id)}::text[]) AS asked (id)
       LEFT JOIN intake.subscription_request link ON link.subscription_id = asked.id
       LEFT JOIN intake.request ON request.id = link.request_id
       GROUP BY asked.id`,
    );
    return rows.flatMap((row) =>
      activities.filter(({ id }) => id === row.id).map((activity) => viewOf(row, activity)),
    );
  }
}

function viewOf(row: SubscriptionRow, { listing, archived, pending, failed }: Activity): SubscriptionView {
  const { id, site, kind, sourceId, url, title, selection, retentionDays, paused, lastListing, error } = row;
  const now = new Date();
  return {
    id,
    site,
    kind,
    sourceId,
    url,
    title,
    ...selection,
    retentionDays,
    paused,
    listing: listing || (!paused && row.nextListingAt <= now && row.nextCheckAt <= now),
    pushed: !paused && row.pushEndsAt !== null && row.pushEndsAt > now,
    checkedAt: row.checkedAt?.toISOString() ?? null,
    nextCheckAt: paused ? null : row.nextCheckAt.toISOString(),
    lastListing,
    error,
    videos: { archived, pending, failed },
    createdAt: row.createdAt.toISOString(),
  };
}
