import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, type Repository } from 'typeorm';
import { Failure, type IssuedKey, type KeyView, type NewKey } from '#libs/contracts';
import { errorCode } from '#libs/runtime';
import { AccessSettings } from '../access/access.settings.js';
import type { Caller } from '../http/index.js';
import { MarksRow } from '../people/marks.entity.js';
import { FeedKeyRow } from './feed-key.entity.js';
import { KeyRow } from './key.entity.js';
import { hashOf, newSecret } from './secret.js';

/** Whoever holds `REPRISE_ADMIN_KEY`. */
export const FIRST_ADMIN: Caller = { name: 'admin', role: 'admin', keyId: null, person: 'first admin' };

const UNIQUE_VIOLATION = '23505';
const LAST_USE_PRECISION_MS = 60_000;

/** Noting every use of a key would make each read a write. */
export const isUseNews = (lastUsedAt: Date | null) =>
  Date.now() - (lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS;

const personWith = (keyId: string) => `key ${keyId.toLowerCase()}`;

@Injectable()
export class Keys {
  private readonly rows: Repository<KeyRow>;
  private readonly firstAdminHash?: string;

  constructor(database: DataSource, { adminKey }: AccessSettings) {
    this.rows = database.getRepository(KeyRow);
    this.firstAdminHash = adminKey && hashOf(adminKey);
  }

  async issue({ name, role }: NewKey): Promise<IssuedKey> {
    const taken = new Failure('conflict', `There is already a key named "${name}". Choose another name.`);
    if (name === FIRST_ADMIN.name) throw taken;
    const key = `rk_${newSecret()}`;
    const row = this.rows.create({ id: randomUUID(), name, role, hash: hashOf(key), createdAt: new Date() });
    await this.rows.insert(row).catch((error: unknown) => {
      throw errorCode(error) === UNIQUE_VIOLATION ? taken : error;
    });
    return { ...toView(row), key };
  }

  async list(): Promise<KeyView[]> {
    return (await this.rows.find({ order: { createdAt: 'DESC' } })).map(toView);
  }

  async revoke(id: string): Promise<KeyView> {
    await this.rows.manager.transaction(async (db) => {
      await db.update(KeyRow, { id, revokedAt: IsNull() }, { revokedAt: new Date() });
      // Its holder must not keep a way in, and nobody could reach their marks again.
      await db.delete(FeedKeyRow, { person: personWith(id) });
      await db.delete(MarksRow, { person: personWith(id) });
    });
    const row = await this.rows.findOneBy({ id });
    if (!row) throw new Failure('not_found', `There is no key with the id ${id}.`);
    return toView(row);
  }

  /** Hashes are compared, so the time that it takes tells nothing about a key. */
  async holderOf(key: string): Promise<Caller | undefined> {
    const hash = hashOf(key);
    return hash === this.firstAdminHash ? FIRST_ADMIN : this.use({ hash });
  }

  holderOfId(id: string): Promise<Caller | undefined> {
    return this.use({ id });
  }

  private async use(which: { id: string } | { hash: string }): Promise<Caller | undefined> {
    const row = await this.rows.findOneBy({ ...which, revokedAt: IsNull() });
    if (!row) return undefined;
    if (isUseNews(row.lastUsedAt)) {
      await this.rows.update({ id: row.id }, { lastUsedAt: new Date() });
    }
    return { name: row.name, role: row.role, keyId: row.id, person: personWith(row.id) };
  }
}

function toView({ id, name, role, createdAt, lastUsedAt, revokedAt }: KeyRow): KeyView {
  return {
    id,
    name,
    role,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}
