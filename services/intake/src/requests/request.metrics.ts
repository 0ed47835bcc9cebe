import { Injectable, type OnModuleInit } from '@nestjs/common';
import sql, { type Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { query } from '#libs/database';
import { Broker, reportBacklog } from '#libs/messaging';
import { gauge, type Reading } from '#libs/runtime/service';

/** What is owed, as Postgres and the broker know it. Every replica reports the same figures. */
@Injectable()
export class RequestMetrics implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly broker: Broker,
  ) {}

  onModuleInit(): void {
    reportBacklog(this.broker);
    this.report(
      'reprise_requests',
      'Requests, by lane, state and error code.',
      ['lane', 'state', 'code'],
      sql`SELECT lane, state, coalesce(error->>'code', '') AS code, count(*) AS value
       FROM intake.request WHERE merged_into IS NULL GROUP BY 1, 2, 3`,
    );
    this.report(
      'reprise_oldest_request_age_seconds',
      'How long the oldest request has been in the pipeline, or waiting for a place in it.',
      ['lane'],
      sql`SELECT lane, coalesce(extract(epoch FROM now() - min(coalesce(admitted_at, updated_at))), 0)::float8 AS value
       FROM (VALUES ('urgent'), ('backlog')) AS lanes (lane)
       LEFT JOIN (SELECT * FROM intake.request WHERE state = 'queued' OR admitted_at IS NOT NULL) AS owed USING (lane)
       GROUP BY lane`,
    );
  }

  private report<Label extends string>(name: string, help: string, labels: Label[], statement: Sql): void {
    gauge(name, help, labels, () => query<Reading<Label>>(this.database, statement));
  }
}
