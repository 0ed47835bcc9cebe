import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import type { EntityManager } from 'typeorm';
import { slipsOf } from '../text/spelling.js';
import { Rows } from '../videos/rows.js';

/** The Latin words that have been indexed. A word outlives its videos, and then finds nothing. */
@Injectable()
export class Vocabulary {
  constructor(private readonly rows: Rows) {}

  /** Call it once in a transaction: the words go in sorted, so that two writers cannot deadlock. */
  async learn(manager: EntityManager, words: readonly string[]): Promise<void> {
    const sorted = [...new Set(words)].sort();
    await manager.query('INSERT INTO catalog.words SELECT unnest($1::text[]) ON CONFLICT DO NOTHING', [
      sorted,
    ]);
  }

  /** For each typed word, the known words that are one slip from it. */
  async near(typed: readonly string[]): Promise<Map<string, string[]>> {
    const slips = typed.map((word) => [word, slipsOf(word)] as const);
    const rows = await this.rows.of<{ word: string }>(
      sql`SELECT word FROM catalog.words WHERE word = ANY(${slips.flatMap(([, near]) => near)})`,
    );
    const known = new Set(rows.map(({ word }) => word));
    return new Map(slips.map(([word, near]) => [word, near.filter((slip) => known.has(slip))]));
  }
}
