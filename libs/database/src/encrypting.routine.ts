import { createHash } from 'node:crypto';
import { Inject } from '@nestjs/common';
import sql, { raw } from 'sql-template-tag';
import { DataSource } from 'typeorm';
import { log, Routine } from '#libs/runtime';
import { query } from './query.js';
import { SecretBox } from './secret-box.js';

export interface SecretColumns {
  /** With its schema. */
  readonly table: string;
  /** The column whose value is each row's `owner` in the `SecretBox`. */
  readonly owner: string;
  readonly columns: readonly string[];
}

/**
 * Brings a table's secrets under the current key: those from before there was one, from an older key, or from a restore.
 * One that it cannot read is left as it is, so a wrong key costs nothing once the right one is back.
 */
export abstract class EncryptingRoutine extends Routine {
  @Inject() private readonly database!: DataSource;
  @Inject() private readonly box!: SecretBox;
  protected readonly intervalMs = 60_000;
  protected abstract readonly secrets: SecretColumns;
  private toldOf = 0;

  protected async run(): Promise<void> {
    const owners = new Set<string>();
    for (const column of this.secrets.columns) {
      for (const owner of await this.encrypt(column)) owners.add(owner);
    }
    if (owners.size > this.toldOf) {
      const fields = { table: this.secrets.table, rows: [...owners] };
      log.error(
        fields,
        'these secrets cannot be decrypted; add their key to REPRISE_ENCRYPTION_KEY, or set them again',
      );
    }
    this.toldOf = owners.size;
  }

  /** Resolves to the owners of the values that no key opens. */
  private async encrypt(columnName: string): Promise<string[]> {
    const [table, key, column] = [raw(this.secrets.table), raw(this.secrets.owner), raw(columnName)];
    const { currentPrefix } = this.box;
    const rows = await query<{ owner: string; stored: string }>(
      this.database,
      sql`SELECT ${key}::text AS owner, ${column} AS stored FROM ${table}
       WHERE starts_with(${column}, ${currentPrefix ?? null}) IS NOT TRUE`,
    );
    const unreadable: string[] = [];
    for (const { owner, stored } of rows) {
      const secret = this.box.decrypt(stored, owner);
      if (secret === undefined) unreadable.push(owner);
      else if (currentPrefix) {
        // A statement's values can reach the server's log, so the old one is named by its hash.
        await query(
          this.database,
          sql`UPDATE ${table} SET ${column} = ${this.box.encrypt(secret, owner)}
           WHERE ${key}::text = ${owner} AND sha256(convert_to(${column}, 'UTF8')) = ${createHash('sha256').update(stored).digest()}`,
        );
      }
    }
    return unreadable;
  }
}
