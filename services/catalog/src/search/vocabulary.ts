import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager } from 'typeorm';
import { query } from '#libs/database';
import { slipsOf } from '../search-terms/spelling.js';

/** The Latin words that have been indexed. A word outlives its videos, and then finds nothing. */
@Injectable()
export class Vocabulary {
  constructor(private readonly database: DataSource) {}

  /** Call it once in a transaction: the words go in sorted, so that two writers cannot deadlock. */
  async learn(manager: EntityManager, words: readonly string[]): Promise<void> {
    const sorted = [...new Set(words)].sort();
    await query(
      manager,
      sql`INSERT INTO catalog.words SELECT unnest(${sorted}::text[]) ON CONFLICT DO NOTHING`,
    );
  }

  /** For each typed word, the known words that are one slip from it. */
  async near(typed: readonly string[]): Promise<Map<string, string[]>> {
    const slips = typed.map((word) => [word, slipsOf(word)] as const);
    const rows = await query<{ word: string }>(
      this.database,
      sql`SELECT word FROM catalog.words WHERE word = ANY(${slips.flatMap(([, near]) => near)})`,
    );
    const known = new Set(rows.map(({ word }) => word));
    return new Map(slips.map(([word, near]) => [word, near.filter((slip) => known.has(slip))]));
  }
}
