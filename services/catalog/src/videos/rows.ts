import { Injectable } from '@nestjs/common';
import type { Sql } from 'sql-template-tag';
import { DataSource } from 'typeorm';

/** Runs the queries whose shape matters too much to leave to a query builder. */
@Injectable()
export class Rows {
  constructor(private readonly database: DataSource) {}

  of<Row>({ text, values }: Sql): Promise<Row[]> {
    return this.database.query<Row[]>(text, values);
  }

  /** For an aggregate, which always gives one row. */
  async one<Row>(query: Sql): Promise<Row> {
    const [row] = await this.of<Row>(query);
    if (row === undefined) throw new Error('A query that must give a row gave none.');
    return row;
  }
}
