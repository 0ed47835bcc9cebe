import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { type PayloadOf, type SourceTally, TallySources } from '#libs/contracts';
import { query } from '#libs/database';
import { DAY_MS } from '#libs/runtime';

/** It was imported with only its id, so its first check does not wait. */
export const AWAITS_TITLE = sql`(summary ->> 'title' = video_id AND state #>> '{source,checkedAt}' IS NULL)`;

@Controller()
export class SourceTallyController {
  constructor(private readonly database: DataSource) {}

  /** Archiving a video counts as a check, but is not one of the watch's. */
  @MessagePattern<string>(TallySources.subject)
  tally(@Payload() { days }: PayloadOf<typeof TallySources>): Promise<SourceTally[]> {
    const ago = (periods: number) => new Date(Date.now() - periods * days * DAY_MS);
    return query<SourceTally>(
      this.database,
      sql`SELECT site, count(*) AS videos,
         count(*) FILTER (WHERE done_at < ${ago(1)} OR ${AWAITS_TITLE}) AS due,
         count(*) FILTER (WHERE done_at < ${ago(2)}) AS overdue,
         count(*) FILTER (WHERE checked_at > now() - interval '1 hour') AS "checkedLastHour"
       FROM catalog.videos,
         CAST(state #>> '{source,checkedAt}' AS timestamptz) AS checked_at,
         coalesce(checked_at, archived_at) AS done_at
       WHERE visibility <> 'deleted' GROUP BY site ORDER BY videos DESC, site`,
    );
  }
}
