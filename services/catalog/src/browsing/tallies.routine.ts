import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import sql from 'sql-template-tag';
import { query } from '#libs/database';
import { Routine } from '#libs/runtime';

/** Folds each channel's tallies into one row. Their sums are the same before and after. */
@Injectable()
export class TalliesRoutine extends Routine {
  protected readonly intervalMs = 60_000;

  constructor(private readonly database: DataSource) {
    super();
  }

  protected async run(): Promise<void> {
    await query(
      this.database,
      sql`
      WITH taken AS (
        DELETE FROM catalog.tallies
        WHERE (site, coalesce(channel_key, ''), visibility) IN (
          SELECT site, coalesce(channel_key, ''), visibility FROM catalog.tallies GROUP BY 1, 2, 3 HAVING count(*) > 1)
        RETURNING *)
      INSERT INTO catalog.tallies
      SELECT site, channel_key, visibility, sum(videos), sum(seconds), sum(bytes), sum(gone)
      FROM taken GROUP BY site, channel_key, visibility
      HAVING (sum(videos), sum(seconds), sum(bytes), sum(gone)) <> (0, 0, 0, 0)`,
    );
  }
}
